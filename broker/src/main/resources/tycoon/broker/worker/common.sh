# shellcheck shell=sh disable=SC2154,SC2034,SC3013
# What logins and slots share. The broker sets $state and $run before it, and puts their own script after it.
#
# On the disk, in $state:
#   job.sh, script, setup   what the job runs             folder/       the job's folder
#   log/N.out, log/N.err    attempt N's logs              files/N/      what it made or changed
#   record/N                its result, for a reboot      work/K/       slot K's copy of the folder
#   shelves/STAGE/PLACE/    a task's outputs, for the next stage
# In memory, in $run:
#   queue/ORDER.N.INDEX     every known attempt           slot/K        the slot's process id; it keeps the file open
#   claim/N                 "SLOT START INDEX"            busy/K        the attempt that it has, or is about to claim
#   end/N                   "STATUS TIME FILES"           wake/K        a pipe that it reads when it is idle
#   killed/N                the broker wants it ended     limit, bell   how many may run; a pipe to the broker
#   stopped/N               the slot, while it is suspended
#
# Starting a program costs more than all the rest, so the path of a task that leaves nothing uses only builtins.

# Sets $now, in hundredths of a second.
clock() {
    read -r now _ </proc/uptime
    now=$((${now%.*} * 100 + 1${now#*.} - 100))
}

exists() {
    [ -e "$1" ] || [ -L "$1" ]
}

has_entries() {
    for found in "$1"/* "$1"/.[!.]* "$1"/..?*; do
        if exists "$found"; then return 0; fi
    done
    return 1
}

# Writes to a pipe without ever waiting: if nobody has it open, the byte is dropped.
wake_slots() {
    for pipe in "$run"/wake/*; do
        if [ -p "$pipe" ]; then echo 1<>"$pipe"; fi
    done
}

# claim ATTEMPT TEXT succeeds for one caller only.
claim() {
    set -C
    { printf '%s\n' "$2" || exit; } 2>/dev/null >"$run/claim/$1"
    claimed=$?
    set +C
    return $claimed
}

# Kills all other processes of a session, which unlike a process group also holds what "timeout" and the like start.
# Those in $strangers are known not to belong to it.
sweep() {
    rounds=0
    while [ $((rounds += 1)) -le 200 ]; do
        seen=' ' hit=
        for process in /proc/[0-9]*; do
            process=${process#/proc/}
            case " $$ $strangers" in *" $process "*)
                seen="$seen$process "
                continue
                ;;
            esac
            stat=
            { while read -r part; do stat=$part; done <"/proc/$process/stat"; } 2>/dev/null
            stat=${stat##*) }
            case ${stat#* * * } in
                "$1 "*) kill -s KILL "$process" 2>/dev/null && [ "${stat%% *}" != Z ] && hit=1 ;;
                *) seen="$seen$process " ;;
            esac
        done
        strangers=$seen
        [ -n "$hit" ] || return 0
    done
}

# Takes away a slot's copy of the folder.
clear_work() {
    if [ -d "$state/work/$1/scratch" ]; then umount -n -l "$state/work/$1/folder" 2>/dev/null; fi
    if [ -e "$state/work/$1" ]; then rm -rf "$state/work/$1"; fi
}

# keep_files SLOT ATTEMPT moves what the attempt made or changed out of the slot's way.
keep_files() {
    if [ -d "$state/work/$1/copy" ]; then
        mv "$state/work/$1/copy" "$state/files/$2" && (
            cd "$state" || exit
            find "files/$2" ! -type d -print0 | xargs -0 -r -n 100 sh "$run/sift.sh" "$state/folder" same | xargs -0 -r rm -f
            find "files/$2" -depth -type d -exec rmdir {} + 2>/dev/null
        )
    elif has_entries "$state/work/$1/changes"; then
        mv "$state/work/$1/changes" "$state/files/$2"
    fi
}

# The disk's record has a fixed size and is written in place, so that a result still fits when a task has filled the disk.
write_record() {
    { printf '%-63s\n' "$2" 1<>"$state/record/$1"; } 2>/dev/null
}

note_output() {
    if [ -f "$1" ] || [ -L "$1" ] || { [ -d "$1" ] && has_entries "$1"; }; then files=1; fi
}

# finish ATTEMPT INDEX STATUS TIME records a result, in which the status "-" stands for none.
finish() {
    files=0
    if [ -s "$state/log/$1.out" ] || [ -s "$state/log/$1.err" ]; then
        files=1
    elif [ -d "$state/files/$1" ]; then
        each_output note_output "$state/files/$1" "$2"
    fi
    write_record "$1" "$2 $3 $4 $files"
    printf '%s\n' "$3 $4 $files" >"$run/end/$1"
}

print_path() {
    if exists "$1"; then printf '%s\0' "$1"; fi
}

# print_parts ATTEMPT prints the paths of its logs and outputs, from the current directory.
print_parts() {
    if [ -s "log/$1.out" ]; then print_path "log/$1.out"; fi
    if [ -s "log/$1.err" ]; then print_path "log/$1.err"; fi
    if [ -d "files/$1" ] && read -r _ _ index <"$run/claim/$1"; then
        if [ -e "files/$1.whole" ]; then
            # shellcheck disable=SC2016
            each_output print_path "files/$1" "$index" | xargs -0 -r sh -c 'find "$@" ! -type d -print0' sh |
                xargs -0 -r -n 100 sh "$run/sift.sh" "$state/folder" changed
        else
            each_output print_path "files/$1" "$index"
        fi
    fi
}

# Writes archives of the paths on stdin, one after another. Only GNU tar can store a hard link as a file.
archive() {
    if [ -z "${tar_option-}" ]; then
        tar_option=-c
        if tar --hard-dereference --version >/dev/null 2>&1; then tar_option='--hard-dereference -c'; fi
    fi
    # shellcheck disable=SC2086
    for each; do print_parts "$each"; done | xargs -0 -r tar $tar_option -f -
}

load_job() {
    # shellcheck source=/dev/null
    if [ -e "$state/job.sh" ]; then . "$state/job.sh"; fi
}
