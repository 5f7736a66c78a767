"""Stopping code that never looks at the clock, without the signals that Windows lacks."""

import ctypes
from collections.abc import Iterator
from contextlib import contextmanager
from threading import TIMEOUT_MAX, Event, Lock, Thread, get_ident


@contextmanager
def within(seconds: float) -> Iterator[None]:
    """Raises TimeoutError if the block runs for longer. Blocks may be nested."""

    class Alarm(BaseException):
        """Not an Exception, which a library might swallow."""

    thread, done, lock = ctypes.c_ulong(get_ident()), Event(), Lock()
    interrupt = ctypes.pythonapi.PyThreadState_SetAsyncExc

    def ring() -> None:
        wait = min(max(seconds, 0), TIMEOUT_MAX)
        while not done.wait(wait):
            with lock:
                if not done.is_set():
                    interrupt(thread, ctypes.py_object(Alarm))
            wait = 0.5

    try:
        try:
            Thread(target=ring, daemon=True).start()
            yield
        finally:
            with lock:
                done.set()
    except Alarm:
        done.set()
        raise TimeoutError from None
