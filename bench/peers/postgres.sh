#!/bin/bash
# A private PostgreSQL on loopback with its usual settings, so that every commit is synced. Its password is PGPASSWORD.
#   postgres.sh DIRECTORY PORT start|stop
#   postgres.sh DIRECTORY PORT pgbench SECONDS    prints TPC-B's transactions a second, with 16 clients
set -euo pipefail

home=$1 port=$2
bin=$(find /usr/lib/postgresql -name initdb -printf '%h\n' | sort -V | tail -n 1)
owner=(setpriv --reuid postgres --regid postgres --clear-groups)
pgbench=("$bin/pgbench" --host 127.0.0.1 --port "$port" --username tycoon)
install -d -m 700 -o postgres "$home"
cd "$home"

case $3 in
start)
    printf '%s\n' "$PGPASSWORD" >password
    "${owner[@]}" "$bin/initdb" -D data -U tycoon --pwfile password -A scram-sha-256 -E UTF8 --locale C >&2
    "${owner[@]}" "$bin/pg_ctl" start -D data -l log -o "-p $port -h 127.0.0.1 -k ''" >&2
    "${pgbench[@]}" --initialize --quiet --scale 16 postgres
    ;;
pgbench)
    "${pgbench[@]}" --client 16 --jobs 2 --time "$4" postgres | sed -nE 's/^tps = ([0-9.]+).*/\1/p'
    # What it leaves to be tidied and written would otherwise fall on the next run of something else.
    "$bin/psql" --host 127.0.0.1 --port "$port" --username tycoon --quiet --command VACUUM --command CHECKPOINT postgres
    ;;
stop) [[ ! -e data/postmaster.pid ]] || "${owner[@]}" "$bin/pg_ctl" stop -D data -m fast >&2 ;;
esac
