"""Brian2's C++ standalone mode, at its fastest. Its second stands for our millisecond."""

import brian2 as b2
import numpy as np


def build(folder, groups, method, dt, duration, synapses=()):
    b2.set_device("cpp_standalone", build_on_run=False)
    b2.prefs.codegen.cpp.extra_compile_args_gcc = ["-w", "-O3", "-ffast-math", "-march=native"]
    b2.defaultclock.dt = dt * b2.second
    b2.seed(1)
    cells = {}
    for name, group in groups.items():
        cells[name] = b2.NeuronGroup(group["size"], group["equations"], method=method)
        cells[name].set_states({key: np.array(value) for key, value in group["values"].items()})
    network = b2.Network(*cells.values())
    for source, target, total, sources, targets in synapses:
        pathway = b2.Synapses(cells[source], cells[target], f"{total}_post = s_pre : 1 (summed)")
        pathway.connect(i=np.array(sources), j=np.array(targets))
        network.add(pathway)
    network.run(duration * b2.second, namespace={})
    b2.device.build(directory=folder, run=False)

    def run():
        b2.device.run(with_output=False)
        # Brian2's own clock, which leaves out the start of the program and its files.
        return b2.device._last_run_time, [
            v for group in cells.values() for v in group.V[:].tolist()
        ]

    return run
