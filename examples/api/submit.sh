#!/bin/sh
# Runs a shell command as a job, paid with a gift token, and unpacks its results into a new directory.
# It speaks the broker's HTTP API as a guest, with OpenSSL 3, jq, curl and GNU coreutils.
set -eu

[ $# = 3 ] || { echo "usage: $0 TOKEN_FILE NEW_DIRECTORY COMMAND" >&2; exit 2; }
# A token is JSON in base64url, and says where its broker is.
token=$(jq -Rs 'gsub("\\s"; "") | ltrimstr("tycoon-token1-") | gsub("-"; "+") | gsub("_"; "/") | @base64d | fromjson' "$1")
mkdir -m 700 -- "$2"
cd -- "$2"
trap 'rm -f signed request.json answer' EXIT

broker=$(printf %s "$token" | jq -r .broker.name)
url=$(printf %s "$token" | jq -r '.broker.endpoint | "https://\(.address | sub("(?<v6>.*:.*)"; "[\(.v6)]")):\(.port)"')
pin=$(printf %s "$token" | jq -j '.broker.endpoint.pin | ascii_upcase' | basenc --base16 -d | base64)

# sign KIND: puts the JSON on stdin in a DSSE envelope.
sign() {
    type=application/vnd.tycoon.$1.v1+json
    payload=$(jq -ac .)
    printf 'DSSEv1 %d %s %d %s' "${#type}" "$type" "${#payload}" "$payload" >signed
    signature=$(openssl pkeyutl -sign -rawin -inkey guest.key -in signed | base64 -w0)
    printf %s "$payload" |
        jq -Rc --arg type "$type" --arg sig "$signature" '{payloadType: $type, payload: @base64, signatures: [{$sig}]}'
}

# request OPERATION: signs a request whose body is on stdin.
request() {
    jq --arg id "$(openssl rand -hex 16)" --arg sender "$name" --arg recipient "$broker" --arg operation "$1" \
        --argjson certificate "$certificate" \
        '{$id, $sender, $recipient, time: (now | todate), $operation, $certificate, body: .}' | sign request >request.json
}

# send OPERATION CURL_OPTIONS...: the pin stands in for a certificate authority, and curl checks it even with --insecure.
send() {
    operation=$1
    shift
    : >answer
    curl -sS --fail-with-body --noproxy '*' --insecure --pinnedpubkey "sha256//$pin" -o answer "$@" "$url$operation" ||
        { jq -r '"\(.code): \(.cause). \(.remedy)"' answer >&2; exit 1; }
}

post() {
    request "$1"
    send "$1" -H 'Content-Type: application/json' --data-binary @request.json
}

# A guest is named for its key, and certifies itself. Only this key controls the job.
openssl genpkey -algorithm ed25519 -out guest.key
key=$(openssl pkey -in guest.key -pubout -outform DER | base64 -w0)
name=guest-$(printf %s "$key" | base64 -d | sha256sum | cut -c1-26)
certificate=$(jq -n --arg name "$name" --arg key "$key" '{$name, role: "guest", $key, issued: (now | todate)}' |
    sign certificate)

printf %s "$token" | jq --arg line "$3" '{
    token: .,
    job: {program: {command: ["sh", "-c", $line], environment: []}},
    deadline_seconds: 600,
    has_inputs: false
}' | post /v1/jobs/submit
job=$(jq -c '{job: .id}' answer)

until jq -e '.state | IN("done", "failed", "cancelled")' answer >/dev/null; do
    sleep 1
    echo "$job" | post /v1/jobs/status
done
jq -r '"Job \(.id): \(.state), \(.spent) spent, \(.refunded) refunded"' answer
state=$(jq -r .state answer)

# A stream's request travels in a header.
echo "$job" | request /v1/jobs/outputs
send /v1/jobs/outputs -H "Tycoon-Request: $(base64 -w0 request.json)"
tar -xf answer
[ "$state" = 'done' ]
