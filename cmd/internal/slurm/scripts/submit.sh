#!/bin/bash
# Submits the job array, and the merge to run after it. Run it again after a
# failure or a cancellation: every shard goes on from its checkpoint.
set -euf
cd -- {{quote .Folder}}
mkdir -p logs

# A variable SBATCH_* overrides a script's directives, but not the command line. So
# submit repeats them there, and drops the variables that no job here can work with.
for name in "${!SBATCH_@}"; do
	case $name in
	SBATCH_ARRAY_INX | SBATCH_NO_REQUEUE | SBATCH_SIGNAL | SBATCH_OPEN_MODE | SBATCH_OUTPUT | SBATCH_ERROR | SBATCH_WAIT)
		echo "note: $name is ignored, since the job relies on its own setting" >&2
		unset "$name"
		;;
	*) echo "note: $name applies, unless the job's scripts set the same option" >&2 ;;
	esac
done
submit() { sbatch --parsable $(sed -n 's/^#SBATCH \([^#]*\).*/\1/p' "$1") "${@:2}" "$1"; }

array=$(submit shards.sh --output=logs/shard-%a.log)
array=${array%%;*}
echo "job array: $array"
# With afterok, a failed shard would leave the merge pending without a word.
merge=$(submit merge.sh --output=logs/merge.log --dependency="afterany:$array")
echo "merge job: ${merge%%;*}"
