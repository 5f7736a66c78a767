"""Dinic's maximum flow on whole numbers, with no steps."""

from array import array

from exactopt.methods.steps import PULSE, Run


class Residual:
    """Link 2k runs along arc k, and link 2k + 1 against it."""

    def __init__(
        self, nodes: int, tails: list[int], heads: list[int], forwards: list[int], backwards: list[int]
    ) -> None:
        self.heads, self.rooms = [0] * (2 * len(tails)), [0] * (2 * len(tails))
        self.heads[::2], self.heads[1::2], self.rooms[::2], self.rooms[1::2] = (
            heads,
            tails,
            forwards,
            backwards,
        )
        self.arriving = [(array("i"), array("i")) for _ in range(nodes)]
        """For each node, the links into it and where they come from. Packed numbers are quicker to scan."""
        for link, tail, head in zip(range(0, len(self.heads), 2), tails, heads, strict=True):
            links, others = self.arriving[head]
            links.append(link)
            others.append(tail)
            links, others = self.arriving[tail]
            links.append(link + 1)
            others.append(head)

    def _layers(self, source: int, sink: int) -> list[list[int]]:
        """For each node, the open links that lead one step nearer to the sink."""
        rooms, unseen = self.rooms, len(self.arriving)
        onward: list[list[int]] = [[] for _ in self.arriving]
        distances, queue = [unseen] * unseen, [sink]
        distances[sink] = 0
        for node in queue:
            if (further := distances[node] + 1) > distances[source]:
                break
            for link, tail in zip(*self.arriving[node], strict=True):
                if distances[tail] >= further and rooms[link]:
                    if distances[tail] > further:
                        distances[tail] = further
                        queue.append(tail)
                    onward[tail].append(link)
        return onward

    def reached(self, source: int) -> set[int]:
        found, queue = {source}, [source]
        for node in queue:
            new = {
                other
                for link, other in zip(*self.arriving[node], strict=True)
                if other not in found and self.rooms[link ^ 1]
            }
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
