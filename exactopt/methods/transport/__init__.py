"""The transportation algorithm and the Hungarian method."""
