"""The LaTeX through pdflatex, and the HTML in Chromium. Run by `make test-outside`."""

import json
import os
import re
import subprocess

import pytest

import exactopt
from tests.examples import SAMPLES, sample
from tests.render.corpus import results

pytestmark = pytest.mark.outside


def compiles(folder, latex):
    (folder / "notes.tex").write_text(latex, encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-draftmode", "notes.tex"]
    done = subprocess.run(
        command, cwd=folder, capture_output=True, encoding="latin-1", timeout=120, check=False
    )
    assert done.returncode == 0, done.stdout[-1500:]
    assert not re.search(
        r"Overfull \\hbox \((?:[5-9]|\d\d+)\.|Overfull \\vbox \(\d\d|Missing character", done.stdout
    ), done.stdout[-1500:]


def test_every_kind_and_style_compiles_and_stays_on_the_page(tmp_path):
    for name, result in results():
        (folder := tmp_path / name).mkdir()
        compiles(folder, result.notes(format="latex"))


def test_fragments_and_worksheets_compile_together(shell):
    shell("solve", SAMPLES["two-phase"], "--fragment", "-o", "one.tex")
    for k, name in enumerate(("two-phase", "depots")):
        shell("solve", SAMPLES[name], "--fragment", "--worksheet", "-o", f"sheet{k}.tex")
    packages = (
        (shell.folder / "one.tex").read_text(encoding="utf-8").partition("\n")[0].partition("needs ")[2]
    )
    compiles(
        shell.folder,
        rf"\documentclass{{article}}{packages}\begin{{document}}\input{{one}}\input{{sheet0}}\input{{sheet1}}\end{{document}}",
    )


DRIVER = """<script>
const visible = () => [...document.querySelectorAll("section")].filter(s => s.offsetHeight).length;
const seen = [visible()];
for (const id of ["start", "next", "next", "back", "all"]) {
  document.getElementById(id).click();
  seen.push(visible());
}
const fits = document.documentElement.scrollWidth <= window.innerWidth;
const fraction = document.querySelector("mfrac") instanceof MathMLElement;
document.title = JSON.stringify({ seen, fits, fraction });
</script>"""


def test_the_page_steps_through_and_fits_a_phone(tmp_path):
    html = exactopt.solve(sample("cycling")).notes(format="html")
    (page := tmp_path / "notes.html").write_text(
        html.replace("</body>", f"{DRIVER}</body>"), encoding="utf-8"
    )
    quiet = [
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ]
    as_root = ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    command = [
        "chromium",
        "--headless",
        *quiet,
        *as_root,
        f"--user-data-dir={tmp_path / 'profile'}",
        "--window-size=400,800",
        "--dump-dom",
        page.as_uri(),
    ]
    dom = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120, check=True).stdout
    count = html.count("<section>")
    assert "<section hidden" not in html
    assert json.loads(re.search("<title>(.*)</title>", dom)[1]) == {
        "seen": [count, 1, 2, 3, 2, count],
        "fits": True,
        "fraction": True,
    }
