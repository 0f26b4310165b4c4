# For Binder, or `conda env create`. The versions that pip installs are those of `make book`.
name: bursts-and-bifurcations
channels:
  - conda-forge
dependencies:
  - python=3.11
  # Not from pip, which would replace the JupyterLab that Binder's own extensions require.
  - jupyterlab>=4.2
  - pip
  - pip:
      - -c constraints.txt
      - -e .
