"""The methods. Each is a generator that yields its steps as data and returns a solution."""
