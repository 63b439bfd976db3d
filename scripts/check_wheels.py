"""Check that mpwa-db installs from wheels alone on Windows and macOS, with each allowed Python.

It resolves the pinned dependencies with uv, and installs nothing. Arguments are passed on to uv.
"""

import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

ROOT = Path(__file__).parents[1]
PLATFORMS = ("x86_64-pc-windows-msvc", "aarch64-apple-darwin")
OLDEST_MACOS = "13.0"


def allowed_pythons() -> list[str]:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    bounds = re.fullmatch(r">=3\.(\d+), ?<3\.(\d+)", project["requires-python"])
    if not bounds:
        sys.exit(
            "requires-python must have the form >=3.11,<3.15: no wheel fits every future Python."
        )
    return [f"3.{minor}" for minor in range(int(bounds[1]), int(bounds[2]))]


def problem(platform: str, python: str, options: list[str]) -> str | None:
    """Why the dependencies do not resolve to wheels, if they do not."""
    uv = shutil.which("uv", path=Path(sys.executable).parent) or "uv"
    command = [uv, "pip", "compile", "pyproject.toml", "--constraint", "requirements.lock"]
    command += ["--only-binary", ":all:", "--python-platform", platform, "--python-version", python]
    environment = os.environ | {"MACOSX_DEPLOYMENT_TARGET": OLDEST_MACOS}
    done = subprocess.run(
        [*command, *options],
        cwd=ROOT,
        env=environment,
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    return done.stderr.strip() if done.returncode else None


def main() -> int:
    failed = False
    for python in allowed_pythons():
        for platform in PLATFORMS:
            cause = problem(platform, python, sys.argv[1:])
            print(f"Python {python} on {platform}: {cause or 'wheels for everything'}")
            failed |= cause is not None
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
