"""Notes on the steps that all methods share."""

from collections.abc import Iterable, Iterator

from exactopt.document.blocks import Block, Heading, para
from exactopt.document.inline import strong
from exactopt.methods.steps import Stated, Stopped
from exactopt.model.problem import Record
from exactopt.notes.voice import Voice, explain, explains

LIMITS = {
    "algebra": "the exact algebra gave out",
    "steps": "the limit on steps was reached",
    "time": "the time limit (--time-limit SECONDS) was reached",
    "nodes": "the search reached its limit on nodes (--max-steps or --time-limit replaces it)",
}


_SUBJECTS = {"derived": " for the dual", "relaxed": " of the relaxation", "changes": " after its changes"}


def answer_heading(voice: Voice) -> Iterator[Block]:
    if voice.detail != "none":
        yield Heading("Answer")


@explains(Stated)
def stated(step: Stated, voice: Voice) -> Iterable[Block]:
    return explain(step.problem, voice)


@explains(Stopped)
def stopped(step: Stopped, voice: Voice) -> Iterator[Block]:
    yield from answer_heading(voice)
    yield para("{} {} before a conclusion, so nothing is proved.", strong("Stopped:"), LIMITS[step.limit])


def verdict(record: Record, failure: str | None) -> Block:
    """What `verify` found."""
    if failure:
        return para("{} {}.", strong("Rejected:"), failure)
    subjects = (words for key, words in _SUBJECTS.items() if record.get(key))
    objective = str(record.get("objective") or "")
    value = (
        objective
        and f" with {f'objective {objective}' if len(objective) < 200 else 'the objective that it holds'}"
    )
    return para(
        "{} the certificate proves the result{}: {}{}.",
        strong("Verified:"),
        "".join(subjects),
        str(record["status"]),
        value,
    )
