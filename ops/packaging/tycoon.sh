#!/bin/bash
# Runs Tycoon from where a package has put it.
set -euo pipefail

launcher=$(readlink -f "${BASH_SOURCE[0]}")
prefix=${launcher%/*/*}
home=$prefix/share/tycoon
# shellcheck source=ops/launch.sh
source "$home/launch.sh"

equip_host "$home/packages" "$@"
launch "$launcher" "$home/tycoon.jar" "$home/tycoon.jsa" "$prefix/share/doc/tycoon/docs" "$@"
