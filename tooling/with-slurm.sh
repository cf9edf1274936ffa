#!/bin/bash
# Runs a command beside a Slurm of one node, from Debian's slurm-wlm and munge, and gives its exit status.
# All of it lives in a temporary folder and in namespaces of its own: its only network is a loopback that nothing
# outside can reach, it touches no installed Slurm, and every daemon ends with the command.
set -euo pipefail
PATH=$PATH:/usr/sbin:/sbin

fail() {
  echo "with-slurm: $*" >&2
  exit 2
}

if [ "${1-}" != --inside ]; then
  [ $# -gt 0 ] || fail 'Name a command to run.'
  for program in slurmctld slurmd sbatch munged unshare ip; do
    command -v $program >/dev/null || fail "There is no $program. Install it: apt-get install slurm-wlm munge iproute2"
  done
  [ "$(id -u)" = 0 ] || fail 'The namespaces and slurmd need root.'
  folder=$(mktemp -d)
  trap 'rm -rf "$folder"' EXIT
  unshare --net --uts --pid --mount-proc --kill-child bash "$0" --inside "$folder" "$@"
  exit
fi

folder=$2
shift 2
hostname localhost
ip link set lo up
# Slurm asks the resolver for configured addresses only, and that does not count 127.0.0.1 as one.
ip address add 127.0.0.2/8 dev lo

chmod 755 "$folder"
mkdir "$folder"/{state,spool}
export SLURM_CONF=$folder/slurm.conf
cat >"$SLURM_CONF" <<END
ClusterName=edgewise
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$folder/munge.socket
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
MailProg=/bin/true
MpiDefault=none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
DefMemPerCPU=1000
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=${SLURM_TEST_CPUS:-2} RealMemory=4000
PartitionName=debug Nodes=localhost Default=YES MaxTime=60 State=UP
END

wait_for() {
  for _ in $(seq 300); do
    if eval "$2" >/dev/null 2>&1; then return; fi
    sleep 0.2
  done
  tail -n 20 "$folder"/*.log >&2
  fail "$1 did not start."
}

mungekey --create --keyfile="$folder/munge.key"
munged --foreground --key-file="$folder/munge.key" --socket="$folder/munge.socket" --pid-file="$folder/munged.pid" \
  --seed-file="$folder/munged.seed" >"$folder/munged.log" 2>&1 &
wait_for munged 'munge --no-input --socket="$folder/munge.socket"'
slurmctld -D >"$folder/slurmctld.log" 2>&1 &
slurmd -D >"$folder/slurmd.log" 2>&1 &
wait_for Slurm '[ "$(sinfo --noheader --format=%t)" = idle ]'

"$@"
