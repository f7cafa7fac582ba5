"""The process that works for FreeCAD: a line of JSON in, a line of JSON out."""

import json
import os
import sys
import traceback
from importlib import import_module
from queue import SimpleQueue
from threading import Thread
from typing import Any

from ... import GearwrightError
from ...base.faults import explain_fault
from .requests import KERNEL_FREE, REQUESTS

PROTOCOL = 2


def answer(request: dict[str, Any]) -> dict[str, Any]:
    if request.get("protocol") != PROTOCOL:
        return {
            "error": "The workbench and its worker differ. Run `gearwright freecad install` again."
        }
    try:
        return {"value": REQUESTS[request["name"]](**request["arguments"])}
    except GearwrightError as error:
        return {"error": str(error)}
    except Exception as error:  # a fault of ours must not cost the user the worker too
        traceback.print_exc()
        return {"error": explain_fault(error)}


def main() -> None:
    replies = os.fdopen(os.dup(1), "w", encoding="ascii")
    os.dup2(2, 1)  # whatever a library prints stays out of the replies
    lines: SimpleQueue[bytes] = SimpleQueue()

    def listen() -> None:
        """The pipe closes when FreeCAD ends, however it ends and whatever is being built."""
        for line in sys.stdin.buffer:
            lines.put(line)
        os._exit(0)

    kernel = Thread(target=import_module, args=("gearwright.export.assembly",), daemon=True)
    if os.name == "nt":  # there a blocked read of the pipe stalls the loading of libraries
        import_module("gearwright.export.assembly")
    Thread(target=listen, daemon=True).start()
    kernel.start()
    while True:
        request = json.loads(lines.get())
        if request.get("name") not in KERNEL_FREE:
            kernel.join()
        print(json.dumps(answer(request)), file=replies, flush=True)


if __name__ == "__main__":
    main()
