"""Makes sure that Ctrl-C and `kill` stop a command, and let it clean up."""

import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

from mpwa_graphdb.errors import follows_interrupt


@contextmanager
def stoppable() -> Iterator[None]:
    """Treat `kill` as Ctrl-C, and raise again a Ctrl-C that Python drops in a finaliser."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    report = sys.unraisablehook

    def dropped(unraisable: "sys.UnraisableHookArgs") -> None:
        if isinstance(unraisable.exc_value, KeyboardInterrupt):
            # Raised here it would be dropped too, so it waits for the next call or return.
            sys.setprofile(interrupt)
        else:
            report(unraisable)

    def interrupt(frame: FrameType, _event: str, _argument: object) -> None:
        if frame.f_code is not dropped.__code__:
            sys.setprofile(None)
            raise KeyboardInterrupt

    sys.unraisablehook = dropped
    try:
        yield
    except (Exception, KeyboardInterrupt) as error:
        # During an import, Python turns some interrupts into other errors.
        if follows_interrupt(error):
            sys.exit(128 + signal.SIGINT)
        raise
    finally:
        sys.unraisablehook = report
