#!/bin/bash
# Counts one shard in each task of a job array. Start it with submit.sh.
#SBATCH --job-name=zariski-shards
#SBATCH --array=0-{{.LastShard}}{{with .Throttle}}%{{.}}{{end}}
#SBATCH --ntasks=1
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --signal=B:USR1@30
{{range .ArrayDirectives}}#SBATCH {{.}}
{{end}}
set -u
# These would hide this task from squeue, or change what it prints.
unset "${!SQUEUE_@}" "${!SCONTROL_@}"
cd -- {{quote .Folder}} && . ./count.conf && mkdir -p checkpoints logs results || exit
shard=$SLURM_ARRAY_TASK_ID
# The plain job number of the last task would name the whole array.
task=${SLURM_ARRAY_JOB_ID}_$shard
partial=results/partial-$task
checkpoint=checkpoints/shard-$shard.json
finished_pieces() { sed -n '/"done"/,/"plan"/p' "$checkpoint" 2>/dev/null; }
before=$(finished_pieces)

# Slurm sends USR1 shortly before the time limit, and TERM to cancel or preempt.
# Either way the counter saves its checkpoint and exits.
counter= warned= stopped=
stop() { stopped=1; [ -z "$counter" ] || kill -TERM "$counter"; }
trap 'warned=1; stop' USR1
trap stop TERM

# The task has all the cores that it was granted, which under --exclusive are the node's.
"${ZARISKI:-./zariski}" count{{with .File}} ./{{quote .}}{{end}} "${options[@]}" "${subject[@]}" --shard "$shard/$shards" --json \
	--threads "${SLURM_CPUS_ON_NODE:-${SLURM_CPUS_PER_TASK:-1}}" \
	--checkpoint "$checkpoint" --checkpoint-every "${ZARISKI_CHECKPOINT_EVERY:-1m}" >"$partial" &
counter=$!
[ -z "$stopped" ] || stop # the signal came before the counter had a number
# A trap cuts a wait short. The last one returns the counter's own status.
while kill -0 "$counter" 2>/dev/null; do wait "$counter"; done
wait "$counter"
status=$?

if [ "$status" = 0 ]; then
	exec mv "$partial" "results/shard-$shard.json"
fi
rm -f "$partial"

if [ -n "$warned" ] && [ "$(finished_pieces)" = "$before" ]; then
	echo "shard $shard finished no piece within its time limit; raise the limit, and run submit.sh again" >&2
	exit "$status"
fi

# Go back into the queue if the count was stopped (3) or killed (above 128), but
# not if Slurm is already ending the task, nor for ever if it keeps being killed.
if [ "$status" = 3 ] || [ "$status" -gt 128 ]; then
	if [ "$(squeue --noheader --jobs="$task" --format=%T)" = RUNNING ]; then
		[ -n "$warned" ] || echo "$status" >>"logs/shard-$task.kills" || exit "$status"
		if [ -n "$warned" ] || [ "$(wc -l <"logs/shard-$task.kills")" -le 5 ]; then
			echo "shard $shard ended with status $status; requeueing it" >&2
			scontrol requeue "$task"
		fi
	fi
fi
exit "$status"
