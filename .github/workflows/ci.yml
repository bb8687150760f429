name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  check:
    name: ${{ matrix.compiler }}
    runs-on: ubuntu-latest
    container:
      image: debian:12
      options: --init # Reaps the processes that the tests of interruption leave behind.
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          - { compiler: g++-11, packages: g++-11 }
          - { compiler: g++-12, packages: g++-12 }
          - { compiler: clang++-19, packages: clang-19 libclang-rt-19-dev }
    env:
      CXX: ${{ matrix.compiler }}
      CCACHE_DIR: /var/cache/ccache
      CCACHE_MAXSIZE: 1G
      CCACHE_COMPILERCHECK: content
    steps:
      - name: Install the compiler
        run: |
          apt-get update -qq
          apt-get install -y -qq --no-install-recommends ca-certificates ccache git make mold ${{ matrix.packages }}
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - name: Let git read a checkout that the runner owns
        run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/cache@v4
        with:
          path: /var/cache/ccache
          key: ccache-${{ matrix.compiler }}-${{ github.sha }}
          restore-keys: ccache-${{ matrix.compiler }}-
      - run: .ci/run
