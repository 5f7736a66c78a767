"""Reading a student's work, checking it, tutoring, and making exercises."""
