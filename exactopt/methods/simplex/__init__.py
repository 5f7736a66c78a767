"""The simplex method: a tableau, its legal pivots, the rules that choose one, and the phases."""
