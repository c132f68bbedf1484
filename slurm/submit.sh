#!/usr/bin/env bash
# Runs a search or a hunt as a Slurm job array, and then merges it in a dependent job.
#
#   submit.sh SHARDS DIR [SBATCH-OPTION...] search|hunt ARGUMENT...
#   submit.sh 100 run --time=8:00:00 --cpus-per-task=4 search --shape 5x4 --height 1000000
#
# DIR must be on a file system that every node sees. It gets the state folders, the logs,
# results.jsonl and, for a search, receipt.toml. The same command again resumes what is unfinished.
# In an ARGUMENT, %a stands for the number of the shard: --near near-%a.jsonl.
# Of --array only the throttle counts: --array=1-100%10 runs ten shards at a time.
# SUMSQ names the program if it is not on PATH. Prints the id of the merge job.
set -euo pipefail

# run_shard SHARD search|hunt ARGUMENT... becomes that shard's command.
run_shard() {
  shard=$1
  shift
  threads=(--threads "${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}")
  for argument; do
    if [[ $argument == --threads || $argument == --threads=* ]]; then threads=(); fi
  done
  exec "$sumsq" "${@//%a/$shard}" ${threads[@]+"${threads[@]}"} \
    --shard "$shard/$shards" --state "$folder/shard-$shard" -o "$folder/shard-$shard.jsonl"
}

case ${1:-} in
  --in-shard)
    sumsq=$2 shards=$3 folder=$4
    run_shard "$SLURM_ARRAY_TASK_ID" "${@:5}"
    ;;
  --in-merge)
    sumsq=$2 shards=$3 folder=$4 command=$5
    shift 5
    flags=(-o "$folder/results.jsonl")
    if [[ $command == search ]]; then flags+=(--receipt "$folder/receipt.toml"); fi
    while (($#)); do
      case $1 in
        --keep | --key | --author | --source | --date) flags+=("$1" "$2") && shift ;;
        --keep=* | --key=* | --author=* | --source=* | --date=* | --force) flags+=("$1") ;;
      esac
      shift
    done
    for ((shard = 1; shard <= shards; shard++)); do flags+=("$folder/shard-$shard"); done
    exec "$sumsq" merge "${flags[@]}"
    ;;
esac

refuse() {
  echo "submit.sh: $1" >&2
  echo "usage: submit.sh SHARDS DIR [SBATCH-OPTION...] search|hunt ARGUMENT..." >&2
  exit 2
}

[[ ${1:-} =~ ^[1-9][0-9]*$ && -n ${2:-} ]] || refuse "give a positive number of shards, and a folder"
shards=$1 folder=$2
shift 2
sumsq=$(command -v "${SUMSQ:-sumsq}") || refuse "sumsq is not on PATH; set SUMSQ"
# The jobs may run in another folder.
[[ $sumsq == /* ]] || sumsq=$PWD/$sumsq
script=$0
[[ $script == /* ]] || script=$PWD/$script

# `search` and `hunt` may also be the values of options, as in `-J hunt`. The command is the word
# from which on sumsq understands the rest.
options=(--parsable) workplace=. array=${SBATCH_ARRAY_INX:-} complaint="name the command, search or hunt"
unset SBATCH_ARRAY_INX
while (($#)); do
  case $1 in
    search | hunt)
      complaint=$("$sumsq" "${@//%a/1}" --help 2>&1) && break
      options+=("$1")
      ;;
    -D | --chdir) workplace=${2:-} options+=("$1" "${2:-}") && shift ;;
    -D* | --chdir=*) workplace=${1#-D} workplace=${workplace#--chdir=} options+=("$1") ;;
    -a | --array) array=${2:-} && shift ;;
    -a* | --array=*) array=$1 ;;
    *) options+=("$1") ;;
  esac
  shift || break
done
(($#)) || refuse "$complaint"
throttle=
if [[ $array == *%* ]]; then throttle=%${array##*%}; fi

limit=$(scontrol show config 2>/dev/null | awk '$1 == "MaxArraySize" { print $3 }') || true
if [[ -n $limit ]] && ((shards >= limit)); then
  refuse "this cluster's MaxArraySize is $limit, so use at most $((limit - 1)) shards"
fi
[[ $folder == /* ]] || folder=$PWD/$folder
# With no terminal, as in a job, so that a key with a passphrase is refused here too.
complaint=$(cd -- "$workplace" 2>&1 && run_shard 1 "$@" --dry-run 2>&1 </dev/null) || refuse "$complaint"
mkdir -p -- "$folder"
logs=${folder//%/%%}

job=$(sbatch --job-name=sumsq "${options[@]}" --array="1-$shards$throttle" \
  --output="$logs/shard-%a.log" "$script" --in-shard "$sumsq" "$shards" "$folder" "$@")
# Also after a failed shard: the merge then says which one is unfinished.
merge=$(sbatch --job-name=sumsq-merge "${options[@]}" --dependency="afterany:${job%%;*}" \
  --output="$logs/merge.log" "$script" --in-merge "$sumsq" "$shards" "$folder" "$@")
echo "${merge%%;*}"
