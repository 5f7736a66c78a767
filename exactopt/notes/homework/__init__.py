"""The words of the checker, the marker and the tutor."""
