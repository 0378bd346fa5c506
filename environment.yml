# conda env create -f environment.yml
name: lopa
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - pip
  - pip:
      - bokeh>=3.9,<3.10
      - charset-normalizer>=3.4
      - click>=8.2
      - holoviews>=1.23,<2
      - lxml>=5
      - markdown-it-py>=3
      - markupsafe>=2.1
      - numpy>=2.0
      - pandas>=2.2
      - panel>=1.9.6,<1.10
      - param>=2.5,<3
      - platformdirs>=4
      - psutil>=6
      - python-calamine>=0.11
      - python-pptx>=1.0
      - pyyaml>=6.0.2
      - scipy>=1.13
      - segno>=1.6
      - tornado>=6.2
      - typst>=0.15; sys_platform != 'win32' or platform_machine != 'ARM64'
      - xlrd>=2.0.1
      - xlsxwriter>=3.2,<4
      - jupyter-bokeh>=4
      - jupyterlab>=4.4
      - -e .
