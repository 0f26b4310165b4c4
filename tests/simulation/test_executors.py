import multiprocessing
import os
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest
from distributed import Client, LocalCluster

import neurolib as nl


def sweep(**where):
    cell, currents = nl.models.morris_lecar.with_params(D=0.04), np.linspace(88, 100, 300)
    options = {"seed": 1, "threshold": 25, "rearm": 0, "record": "V", "every": 100}
    return nl.sweep(cell, {"I": currents}, 2000, **options, **where)


def assert_same_as_local(scan):
    local = sweep()
    np.testing.assert_array_equal(scan["V"], local["V"])
    np.testing.assert_array_equal(scan.final["w"], local.final["w"])
    assert sum(map(len, local.spikes)) > 1000
    assert all(map(np.array_equal, scan.spikes, local.spikes))


def test_process_pool():
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert_same_as_local(sweep(executor=pool))


def test_dask_cluster_also_when_a_worker_is_lost(tmp_path):
    class LosesAWorker:
        submitted = 0

        def submit(self, *task):
            self.submitted += 1
            return client.submit(*((doomed, *task) if self.submitted == 8 else task))

    marker = tmp_path / "lost"

    def doomed(function, *arguments):
        result = function(*arguments)
        if not marker.exists():
            marker.touch()
            os._exit(1)
        return result

    options = {"host": "127.0.0.1", "dashboard_address": None, "local_directory": str(tmp_path)}
    with LocalCluster(2, 1, processes=True, **options) as cluster, Client(cluster) as client:
        assert_same_as_local(sweep(executor=LosesAWorker()))
        assert marker.exists()
        assert_same_as_local(sweep(executor=client))


def test_a_broken_executor_is_an_error():
    pool = ThreadPoolExecutor()
    pool.shutdown()
    with pytest.raises(nl.ComputationError, match="executor did not finish"):
        sweep(executor=pool)
