"""Integer programs: branch and bound, and Gomory's cuts."""
