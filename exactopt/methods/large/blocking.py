"""Dinic's maximum flow on whole numbers, with no steps."""

from exactopt.methods.steps import PULSE, Run


class Residual:
    """Link 2k runs along arc k, and link 2k + 1 against it."""

    def __init__(self, nodes: int) -> None:
        self.leaving: list[list[int]] = [[] for _ in range(nodes)]
        self.heads: list[int] = []
        self.rooms: list[int] = []

    def add(self, tail: int, head: int, forwards: int, backwards: int = 0) -> None:
        self.leaving[tail].append(len(self.heads))
        self.leaving[head].append(len(self.heads) + 1)
        self.heads += head, tail
        self.rooms += forwards, backwards

    def _layers(self, source: int, sink: int) -> list[list[int]]:
        """For each node, the open links that lead one step nearer to the sink."""
        heads, rooms = self.heads, self.rooms
        onward: list[list[int]] = [[] for _ in self.leaving]
        distances, queue = [0] * len(onward), [sink]
        distances[sink] = 1
        for node in queue:
            if node == source:
                break
            further = distances[node] + 1
            for link in self.leaving[node]:
                if rooms[link ^ 1]:
                    tail = heads[link]
                    if not distances[tail]:
                        distances[tail] = further
                        queue.append(tail)
                    if distances[tail] == further:
                        onward[tail].append(link ^ 1)
        return onward

    def reached(self, source: int) -> set[int]:
        found, queue = {source}, [source]
        for node in queue:
            new = {self.heads[link] for link in self.leaving[node] if self.rooms[link]} - found
            found |= new
            queue += new
        return found

    def maximise(self, source: int, sink: int) -> Run[int]:
        heads, rooms, value = self.heads, self.rooms, 0
        while (onward := self._layers(source, sink))[source]:
            yield PULSE
            path: list[int] = []
            while path or onward[source]:
                node = heads[path[-1]] if path else source
                if node == sink:
                    amount = min(rooms[link] for link in path)
                    value += amount
                    for link in path:
                        rooms[link] -= amount
                        rooms[link ^ 1] += amount
                    del path[next(k for k, link in enumerate(path) if not rooms[link]) :]
                elif not onward[node]:
                    onward[heads[path.pop() ^ 1]].pop()
                elif rooms[onward[node][-1]]:
                    path.append(onward[node][-1])
                else:
                    onward[node].pop()
        return value
