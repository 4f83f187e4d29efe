# shellcheck shell=sh disable=SC2154
# The commands of logins that only look.

# show LOG FIRST_BYTE MAX_BYTES prints a count and that many bytes. The log may change meanwhile, so they are set aside.
show() {
    if [ -s "$state/log/$1" ] && tail -c "+$2" "$state/log/$1" | head -c "$3" >"$run/shown.$$"; then
        wc -c <"$run/shown.$$" && cat "$run/shown.$$" && true >"$run/shown.$$" || exit
    else
        echo 0
    fi
}

# Archives attempts through links that give their working directories the names that they will have once they end.
snapshot() {
    view=$run/view.$$
    load_job
    rm -rf "$view" && mkdir -p "$view/files" && cd "$view" && ln -s "$state/log" log || exit
    for attempt; do
        read -r slot _ 2>/dev/null <"$run/claim/$attempt" || continue
        if [ -s "$run/end/$attempt" ]; then
            ln -s "$state/files/$attempt" "files/$attempt"
        elif [ -d "$state/work/$slot/copy" ]; then
            ln -s "$state/work/$slot/copy" "files/$attempt" && true >"files/$attempt.whole"
        else
            ln -s "$state/work/$slot/changes" "files/$attempt"
        fi
        # Files that change under tar make it complain, but leave the archive whole.
        archive "$attempt"
        case $? in 0 | 123) ;; *) exit 1 ;; esac
    done
    cd / && rm -rf "$view"
    echo
}

trap 'rm -rf "$run/shown.$$" "$run/view.$$"' EXIT
