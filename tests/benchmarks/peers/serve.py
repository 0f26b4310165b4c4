"""Runs in the peers' environment: builds one piece of work, then repeats it on request.

The first line of input names a peer and describes the work. Each further line asks for a run.
Every answer is one line of JSON.
"""

import importlib
import json
import os
import sys
import time

# Compilers and peers write to the standard output too.
answers = os.fdopen(os.dup(1), "w", buffering=1)
os.dup2(2, 1)

request = json.loads(sys.stdin.readline())
peer = importlib.import_module(f"with_{request.pop('peer')}")
began = time.perf_counter()
run = peer.build(**request)
print(json.dumps(time.perf_counter() - began), file=answers)
for _ in sys.stdin:
    print(json.dumps(run()), file=answers)
