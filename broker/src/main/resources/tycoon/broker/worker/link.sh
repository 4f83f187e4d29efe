# shellcheck shell=sh disable=SC2154,SC2034,SC3013
# The commands of the broker's main login. Each is safe to cut short at any point and to repeat. A command that cannot
# do its work ends the login, with the cause on stderr.

# Names the programs that the VM lacks.
check() {
    for program in cat cp find head ln md5sum mkdir mkfifo mv readlink rm rmdir setsid sleep tail tar wc xargs chmod; do
        command -v "$program" >/dev/null || printf '%s ' "$program"
    done
    echo
}

# put FILE TEXT
put() {
    printf %s "$2" >"$1.$$" && mv "$1.$$" "$1" || exit
}

# Sets $entry to an attempt's file in the queue. Only one login changes the queue, so it keeps this index in variables.
known() {
    eval "entry=\${entry_$1-}"
    [ -n "$entry" ]
}

enqueue() {
    known "$1" && return
    entry=$((order += 1)).$1.$2
    true >"$run/queue/$entry" || exit
    eval "entry_$1=$entry"
}

# After a reboot, the records on the disk say what had started and how it ended.
restore() {
    for record in "$state"/record/*; do
        [ -e "$record" ] || continue
        read -r index status took files <"$record" || index=0 status=- took=0 files=1
        attempt=${record##*/}
        echo "- 0 $index" >"$run/claim/$attempt" && echo "$status $took $files" >"$run/end/$attempt" || exit
        enqueue "$attempt" "$index"
    done
    rm -rf "$state"/work/*
    echo 0 >"$run/limit" && true >"$run/restored" || exit
}

# adopt SLOT_SCRIPT SIFT_SCRIPT takes over from the login before, which may still have commands on their way.
adopt() {
    mkdir -p "$state/log" "$state/files" "$state/record" "$state/work" "$run/queue" "$run/claim" "$run/end" \
        "$run/killed" "$run/stopped" "$run/slot" "$run/busy" "$run/wake" && cd "$state" || exit
    if [ -s "$run/link" ] && read -r old <"$run/link" && [ "/proc/$old/fd/8" -ef "$run/link" ]; then
        kill -s KILL "$old"
    fi
    echo $$ >"$run/link" && exec 8<"$run/link" || exit
    put "$run/slot.sh" "$1"
    put "$run/sift.sh" "$2"

    # The bell's reader ends with this shell, which holds the pipe's only lasting writer.
    rm -f "$run/bell.$$" && mkfifo "$run/bell.$$" && mv "$run/bell.$$" "$run/bell" || exit
    # shellcheck disable=SC2094
    exec 7<>"$run/bell" 6<"$run/bell"
    (exec cat <&6 >&2 6<&- 7<&- 8<&-) &
    exec 6<&-

    order=100000000000000
    for entry in "$run"/queue/*; do
        [ -e "$entry" ] || continue
        entry=${entry##*/}
        order=${entry%%.*} attempt=${entry#*.}
        eval "entry_${attempt%.*}=$entry"
    done
    [ -e "$run/restored" ] || restore
    read -r limit <"$run/limit" || limit=0
    load_job
}

is_prepared() {
    if [ -e job.sh ] || [ -s "$run/end/0" ]; then echo yes; else echo no; fi
}

begin_folder() {
    rm -rf folder incoming.*
    trouble=$(mkdir "incoming.$$" 2>&1)
}

# unpack BYTES reads the archive that follows. All of it is read even if tar gives up, or the rest would be commands.
unpack() {
    echo send
    trouble=$trouble$(head -c "$1" | {
        { tar -x -o -f - -C "incoming.$$" 2>&1 || echo 'tar failed'; } | tail -n 5
        cat >/dev/null
    })
    case $trouble in *'tar failed') ;; *) trouble= ;; esac
}

# commit JOB_SCRIPT TASK_SCRIPT SETUP_SCRIPT
commit() {
    [ -n "$trouble" ] || trouble=$({
        printf %s "$2" >script && printf %s "$3" >setup && chmod +x script setup && printf %s "$1" >job.new &&
            mv "incoming.$$" folder && mv job.new job.sh || echo 'the job could not be saved'
    } 2>&1)
    if [ -n "$trouble" ]; then
        rm -rf folder incoming.* script setup job.new
        printf "tycoon: the VM cannot take the job's inputs:\n%s\n" "$trouble" >log/0.err
        echo '- 0 0' >"$run/claim/0"
        enqueue 0 0
        finish 0 0 1 0 || exit
    fi
    load_job
    tend
}

# Sets $pid. A process id alone might be a stranger's by now.
is_alive() {
    pid=
    [ -e "$run/slot/$1" ] && read -r pid <"$run/slot/$1" && [ "/proc/$pid/fd/9" -ef "$run/slot/$1" ]
}

# Ends the attempt, if any, that a slot had when it died.
bury() {
    [ -s "$run/busy/$1" ] && read -r attempt <"$run/busy/$1" || return 0
    if [ ! -e "/proc/$pid/root" ]; then strangers='' && sweep "$pid"; fi
    if known "$attempt" && [ -e "$run/claim/$attempt" ] && [ ! -s "$run/end/$attempt" ]; then
        clock
        read -r owner began _ <"$run/claim/$attempt" || owner=$1 began=$now
        if [ "$owner" = "$1" ]; then
            status=- took=$((now - began))
            if [ -s "record/$attempt" ]; then read -r _ status _ <"record/$attempt"; fi
            if [ "$status" = - ] && [ ! -e "$run/killed/$attempt" ]; then
                status=137
                echo 'tycoon: the task was killed with the process that ran it' >>"log/$attempt.err"
            fi
            keep_files "$1" "$attempt"
            finish "$attempt" "${entry##*.}" "$status" "$took" || exit
        fi
    fi
    true >"$run/busy/$1"
}

# The second setsid forks, as it leads a group. A command put in the background would ignore SIGINT, and so would tasks.
# The slot closes its output once it has signed in.
spawn() {
    : "$(setsid setsid sh "$run/slot.sh" "$1" </dev/null 2>/dev/null 7<&- 8<&-)"
}

# Sees to slots that have died, and starts those that are wanted.
tend() {
    for slot in "$run"/slot/*; do
        is_alive "${slot##*/}" || bury "${slot##*/}"
    done
    [ -e job.sh ] || return 0
    enqueue 0 0
    [ -e "$run/claim/0" ] || is_alive 0 || spawn 0
    set -- "$run"/queue/*
    slot=0
    while [ $((slot += 1)) -le "$limit" ] && [ "$slot" -lt $# ]; do
        is_alive "$slot" || { bury "$slot" && spawn "$slot"; }
    done
    wake_slots
}

# start LIMIT ATTEMPT.INDEX...
start() {
    if [ "$1" != "$limit" ]; then
        limit=$1
        printf '%-9s\n' "$limit" 1<>"$run/limit" || exit
    fi
    shift
    for each; do enqueue "${each%.*}" "${each#*.}"; done
    tend
}

end_attempts() {
    # Those that wait go first, or a slot that is set free might start one.
    for each; do
        if known "$each" && [ ! -s "$run/end/$each" ]; then
            true >"$run/killed/$each" || exit
            claim "$each" "- 0 ${entry##*.}"
        fi
    done
    for each; do
        if known "$each" && [ ! -s "$run/end/$each" ] && read -r owner _ <"$run/claim/$each"; then
            if [ "$owner" = - ]; then
                finish "$each" "${entry##*.}" - 0 || exit
            elif is_alive "$owner" && [ ! -s "$run/end/$each" ]; then
                kill -s KILL -- "-$pid"
                strangers='' && sweep "$pid"
            fi
        fi
    done
    tend
}

# signal SIGNAL SESSION reaches what has left the slot's process group too.
signal() {
    kill -s "$1" -- "-$2" 2>/dev/null
    for process in /proc/[0-9]*; do
        stat=
        { while read -r part; do stat=$part; done <"$process/stat"; } 2>/dev/null
        stat=${stat##*) }
        case ${stat#* * * } in "$2 "*) kill -s "$1" "${process#/proc/}" 2>/dev/null ;; esac
    done
}

# The mark is made before a slot is stopped and removed after it goes on, so no slot is left stopped without one.
suspend_only() {
    for mark in "$run"/stopped/*; do
        case " $* " in *" ${mark##*/} "*) continue ;; esac
        if [ -s "$mark" ] && read -r owner <"$mark" && is_alive "$owner"; then signal CONT "$pid"; fi
        rm -f "$mark"
    done
    for each; do
        { [ -s "$run/claim/$each" ] && [ ! -s "$run/end/$each" ] && read -r owner _ <"$run/claim/$each"; } || continue
        is_alive "$owner" || continue
        echo "$owner" >"$run/stopped/$each" || exit
        signal STOP "$pid"
        # It may have ended just then, and its slot begun another.
        if [ -s "$run/end/$each" ]; then signal CONT "$pid"; fi
    done
}

# fill SHELF COMMAND... has the command make the directory "filling", which becomes the shelf unless there is one.
fill() {
    shelf=shelves/$1
    shift
    rm -rf filling && mkdir -p filling "${shelf%/*}" && "$@" || exit
    [ -d "$shelf" ] || mv filling "$shelf" || exit
}

copy_outputs() {
    [ -d "files/$1" ] || return 0
    rm -rf "filling.$$" && mkdir "filling.$$" || return
    # Each archive after the first would be lost on tar, so the paths go to it one batch at a time.
    # shellcheck disable=SC2016
    print_parts "$1" | xargs -0 -r sh -c 'tar -c -f - "$@" | tar -x -o -f - -C "$0"' "filling.$$" || return
    if [ -d "filling.$$/files/$1" ]; then rmdir filling && mv "filling.$$/files/$1" filling || return; fi
    rm -rf "filling.$$"
}

receive_outputs() {
    echo send
    [ "$1" = 0 ] || head -c "$1" | { tar -x -o -f - -C filling && cat >/dev/null; }
}

# shelve ATTEMPT SHELF
shelve() {
    fill "$2" copy_outputs "$1"
}

# supply BYTES SHELF reads the archive that follows.
supply() {
    fill "$2" receive_outputs "$1"
}

report() {
    tend
    is_prepared
    for entry in "$run"/queue/*; do
        [ -e "$entry" ] || continue
        attempt=${entry%.*}
        attempt=${attempt##*.}
        if [ -s "$run/end/$attempt" ] && read -r result <"$run/end/$attempt"; then
            echo "ended $attempt $result"
        elif [ -s "$run/claim/$attempt" ] && read -r owner began _ <"$run/claim/$attempt" && [ "$owner" != - ]; then
            clock
            echo "running $attempt $((now - began))"
        elif [ -e "$run/killed/$attempt" ]; then
            # It never started, and a slot that claims it will see the mark.
            finish "$attempt" "${entry##*.}" - 0 || exit
            echo "ended $attempt - 0 0"
        else
            echo "queued $attempt"
        fi
    done
}

collect() {
    archive "$@" || exit
    echo
}

forget() {
    first='' rest=''
    for each; do
        if [ "$each" != 0 ] && known "$each" && [ -s "$run/end/$each" ]; then
            first="$first record/$each run/queue/$entry"
            rest="$rest run/claim/$each run/end/$each run/killed/$each run/stopped/$each log/$each.out log/$each.err files/$each"
            unset "entry_$each"
        fi
    done
    [ -n "$first" ] || return 0
    [ -L run ] || ln -s "$run" run
    # shellcheck disable=SC2086
    rm -rf $first $rest || true
}
