# For Binder, or `conda env create`. The versions are those of `make book`.
name: bursts-and-bifurcations
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - -c constraints.txt
      - -e .[lab]
