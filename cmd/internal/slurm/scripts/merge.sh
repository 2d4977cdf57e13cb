#!/bin/bash
# Adds up the shards into result.txt and result.json, or names those that are
# missing. It also runs without Slurm.
#SBATCH --job-name=zariski-merge
#SBATCH --ntasks=1
{{range .MergeDirectives}}#SBATCH {{.}}
{{end}}
set -eu
cd -- {{quote .Folder}}
partial=result.partial-$$
trap 'rm -f "$partial"' EXIT
"${ZARISKI:-./zariski}" merge results/shard-*.json >"$partial"
mv "$partial" result.txt
"${ZARISKI:-./zariski}" merge results/shard-*.json --json >"$partial"
mv "$partial" result.json
cat result.txt
