#!/bin/bash
# Submits the job array, and the merge to run after it. Run it again after a
# failure or a cancellation: every shard goes on from its checkpoint.
set -eu
cd -- {{quote .Folder}}
mkdir -p logs
array=$(sbatch --parsable --output=logs/shard-%a.log shards.sh)
array=${array%%;*}
echo "job array: $array"
# With afterok, a failed shard would leave the merge pending without a word.
merge=$(sbatch --parsable --output=logs/merge.log --dependency="afterany:$array" merge.sh)
echo "merge job: ${merge%%;*}"
