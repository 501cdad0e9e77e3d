import re
import shutil
from pathlib import Path

import nbformat
from nbclient import NotebookClient

EXAMPLES = Path(__file__).parent.parent / "examples"


class Recorder(NotebookClient):
    """Keeps the updates of displays, of which a notebook holds only the last."""

    def __init__(self, *args, **kwargs):
        super().__init__(*args, **kwargs)
        self.updates = []

    def process_message(self, msg, cell, cell_index):
        if msg["msg_type"] == "update_display_data":
            self.updates.append(msg["content"]["data"].get("text/html", ""))
        return super().process_message(msg, cell, cell_index)


def test_the_notebook_runs_from_top_to_bottom(tmp_path, monkeypatch):
    monkeypatch.setenv("PYSPARK_SUBMIT_ARGS", "--conf spark.ui.enabled=false pyspark-shell")
    shutil.copy(EXAMPLES / "customers.csv", tmp_path)
    notebook = nbformat.read(EXAMPLES / "customers.ipynb", as_version=4)
    assert not any(cell.get("outputs") for cell in notebook.cells)

    client = Recorder(notebook, timeout=600, resources={"metadata": {"path": tmp_path}})
    client.execute()

    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    pages = [output.get("data", {}).get("text/html", "") for output in outputs]
    (report,) = (page for page in pages if page.startswith("<iframe"))
    assert any("<th>rule</th>" in page for page in pages)
    assert "5 clusters" in report
    assert any(update.startswith("<progress") for update in client.updates)
    printed = "".join(output.get("text", "") for output in outputs)
    assert re.search(r"\| *20\.0\| *15\.0\| *4\.0\| *1\|", printed)
