# shellcheck shell=sh disable=SC3013
# sift.sh FOLDER same|changed files/N/PATH...
# Prints those files of a task's whole copy that are the same as in the job's folder, or else those that are not.
folder=$1 wanted=$2
shift 2

verdict() {
    if [ "$1" = "$wanted" ]; then printf '%s\0' "$2"; fi
}

sums() {
    (cd "$1" && shift && md5sum "$@")
}

count=$#
for file; do
    path=${file#files/*/}
    copy=${file%"$path"}
    original=$folder/$path
    if [ -L "$file" ] && [ -L "$original" ] && [ "$(readlink "$file")" = "$(readlink "$original")" ]; then
        verdict same "$file"
    elif [ -L "$file" ] || [ -L "$original" ] || [ ! -f "$file" ] || [ ! -f "$original" ] ||
        [ "$file" -nt "$original" ] || [ "$file" -ot "$original" ]; then
        verdict changed "$file"
    else
        set -- "$@" "./$path"
    fi
done
shift "$count"
[ $# -gt 0 ] || exit 0

# Equal times prove little, since programs preserve them. One sum of all spares starting a program for each file.
all_same=
if [ "$(sums "$copy" "$@")" = "$(sums "$folder" "$@")" ]; then all_same=1; fi
for path; do
    if [ -n "$all_same" ] || [ "$(sums "$copy" "$path")" = "$(sums "$folder" "$path")" ]; then
        verdict same "$copy${path#./}"
    else
        verdict changed "$copy${path#./}"
    fi
done
