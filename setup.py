"""Copies the students' notebooks into the built package. All else is in pyproject.toml."""

import shutil
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

NOTEBOOKS = ["index.ipynb", "tutorials/*.ipynb", "metrics/*.ipynb"]


class WithNotebooks(build_py):
    def run(self) -> None:
        super().run()
        if self.editable_mode:
            return
        folder = Path(self.build_lib, "paceshape/book/notebooks")
        shutil.rmtree(folder, ignore_errors=True)
        for source in (path for pattern in NOTEBOOKS for path in Path("nbs").glob(pattern)):
            copy = folder / source.relative_to("nbs")
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, copy)


setup(cmdclass={"build_py": WithNotebooks})
