import tempfile
from pathlib import Path

from benchmarks import homework, networks, programs

with tempfile.TemporaryDirectory() as folder:
    homework.run(Path(folder))
    networks.run(Path(folder))
    programs.run(Path(folder))
