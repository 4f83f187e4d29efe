# One task for each file in texts/.
name: compress
array: 1-4
inputs: [texts]
outputs: [packed]
script: |
  set -e
  mkdir packed
  cd packed
  xz < "../texts/$TYCOON_TASK_INDEX.txt" > "$TYCOON_TASK_INDEX.txt.xz"
  sha256sum "$TYCOON_TASK_INDEX.txt.xz" > "$TYCOON_TASK_INDEX.sha256"
time_limit: 5m
budget: 5
deadline: 10m
