# Shows the points on the visible tests in the summary of each push's run.
name: Points
on: [push, workflow_dispatch]
permissions:
  contents: read
jobs:
  points:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-go@v6
        with:
          go-version-file: go.mod
      - name: Count the points
        shell: bash
        # Indented, the report is shown as it is. With -check, the run would fail until all is solved.
        run: |
          printf '## Points on the visible tests\n\n' >>"$GITHUB_STEP_SUMMARY"
          go tool course progress | sed 's/^/    /' | tee -a "$GITHUB_STEP_SUMMARY"
