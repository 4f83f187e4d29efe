# shellcheck shell=sh disable=SC2154,SC2034,SC3013,SC2317
# A slot runs attempts one after another, in a session of its own that outlives logins. Slot 0 runs the set-up step.
slot=$1
work=$state/work/$slot
folder='' has_inputs='' set_up='' strangers='' swept=0

# A task shares its process group with the slot. Signals that are caught, unlike ignored ones, still reach the task.
trap : HUP INT QUIT TERM USR1 USR2 ALRM PIPE

mount_overlay() {
    mkdir -p "$work/changes" "$work/scratch" "$work/folder" || return
    # Without "volatile" each unmount flushes the whole disk, and a VM with mapped ids needs "userxattr".
    for options in ,volatile,userxattr ,userxattr ,volatile ''; do
        mount -n -t overlay -o "lowerdir=$state/folder,upperdir=$work/changes,workdir=$work/scratch$options" \
            overlay "$work/folder" 2>/dev/null && return
    done
    return 1
}

# Sets $folder to a fresh copy of the job's folder. One that the last task left untouched is used again.
provide_folder() {
    if [ "$slot" = 0 ]; then
        folder=$state/folder
    elif [ -z "$folder" ] || [ ! -d "$work/changes" ]; then
        folder=
        clear_work "$slot"
        if [ -z "$has_inputs" ]; then
            mkdir -p "$work/changes" && folder=$work/changes
        elif [ -n "$overlays" ] && mount_overlay; then
            folder=$work/folder
        elif clear_work "$slot" && mkdir -p "$work" && cp -a "$state/folder" "$work/part" &&
            mv "$work/part" "$work/copy"; then
            folder=$work/copy
        else
            clear_work "$slot"
            return 1
        fi
    fi
}

# The job's own script calls these two in the task's process.
read_from() {
    if [ ! -r "$1" ] || [ -d "$1" ]; then
        printf "tycoon: the job's folder has no file %s to be the standard input\n" "${1#./}" >&2
        exit 1
    fi
    exec <"$1"
}

become() {
    if ! command -v -- "$1" >/dev/null; then
        printf 'tycoon: %s: command not found; send it as an input, or install it in the set-up step\n' "$1" >&2
        exit 127
    fi
    exec "$@"
}

# After the limit is lowered, slots above it may still be at work.
has_room() {
    [ -e "$run/slot/$((limit + 1))" ] || return 0
    others=0
    for other in "$run"/busy/*; do
        if [ -s "$other" ] && [ "${other##*/}" != "$slot" ]; then others=$((others + 1)); fi
    done
    [ "$others" -lt "$limit" ]
}

is_set_up() {
    [ -z "$set_up" ] || return 0
    [ -s "$run/end/0" ] && read -r status _ <"$run/end/0" && [ "$status" = 0 ] || return
    if has_entries "$state/folder"; then has_inputs=1; fi
    set_up=1
}

# Claims the first attempt that waits, and sets $attempt, $index and $began.
take() {
    [ "$run/slot/$slot" -ef "/proc/$$/fd/9" ] || exit
    if [ "$slot" != 0 ]; then
        is_set_up && read -r limit <"$run/limit" && [ "$slot" -le "$limit" ] || return
    fi
    for entry in "$run"/queue/*; do
        index=${entry##*.} attempt=${entry%.*}
        attempt=${attempt##*.}
        if [ -e "$run/claim/$attempt" ] || [ ! -e "$entry" ]; then continue; fi
        case $slot.$attempt in 0.0) ;; 0.* | *.0) continue ;; esac
        echo "$attempt" >"$run/busy/$slot" || exit
        [ "$slot" = 0 ] || has_room || break
        clock
        began=$now
        if claim "$attempt" "$slot $began $index"; then
            if [ -e "$entry" ]; then return 0; fi
            # Another slot has run it and the broker has forgotten it, all since the look at the queue.
            rm -f "$run/claim/$attempt"
        fi
    done
    true >"$run/busy/$slot"
    return 1
}

# The broker marks an attempt before it kills the slot, so a slot that sees no mark may go on to another attempt.
leave_if_killed() {
    if [ -e "$run/killed/$attempt" ]; then exit; fi
}

perform() {
    leave_if_killed
    write_record "$attempt" "$index - 0 1"
    status=125
    if provide_folder 2>>"$state/log/$attempt.err"; then
        (
            # When memory runs out, the kernel is to pick a task rather than what keeps the books.
            echo 500 >/proc/self/oom_score_adj
            exec 9<&- 2>>"$state/log/$attempt.err" >>"$state/log/$attempt.out"
            cd "$folder" || exit 125
            if [ "$slot" = 0 ]; then run_setup; else run_task; fi
        )
        status=$?
    else
        echo "tycoon: the VM has no room for the task's copy of the job's folder" >>"$state/log/$attempt.err"
    fi
    clock
    if [ "$slot" != 0 ]; then
        # Within a second no process id comes round again.
        [ $((now - swept)) -lt 100 ] || strangers=
        swept=$now
        sweep $$
        keep_files "$slot" "$attempt"
    fi
    finish "$attempt" "$index" "$status" $((now - began)) || exit
    true >"$run/busy/$slot"
    printf '\a' 1<>"$run/bell"
    leave_if_killed
}

cd / || exit
load_job
[ -p "$run/wake/$slot" ] || mkfifo "$run/wake/$slot" || exit
echo $$ >"$run/slot/.$$" && exec 9<"$run/slot/.$$" && mv "$run/slot/.$$" "$run/slot/$slot" || exit
exec >/dev/null 2>&1

if [ "$slot" = 0 ]; then
    take && perform && wake_slots
    exit
fi
while true; do
    # The pipe is open before the look at the queue, so that no call to wake is missed.
    if { take || { read -r _ && false; }; } <>"$run/wake/$slot"; then
        perform
        if [ -e "$run/slot/$((limit + 1))" ] || { read -r limit <"$run/limit" && [ "$slot" -gt "$limit" ]; }; then
            wake_slots
        fi
    fi
done
