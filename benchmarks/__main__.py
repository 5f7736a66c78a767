import tempfile
from pathlib import Path

from benchmarks import homework

with tempfile.TemporaryDirectory() as folder:
    homework.run(Path(folder))
