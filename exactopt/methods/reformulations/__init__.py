"""Problems that are rewritten as linear programs, solved, and mapped back."""
