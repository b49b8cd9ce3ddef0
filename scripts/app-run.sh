#!/usr/bin/env bash
# Starts the app inside its AppImage, with the user's arguments and no others.
APPDIR=${APPDIR:-$(dirname "$(readlink -f "$0")")}

# Asked before the libraries below are in the way. An AppArmor profile for the AppImage covers this probe too.
if [[ " $* " != *" --no-sandbox "* && -z $ELECTRON_DISABLE_SANDBOX ]] &&
  command -v unshare >/dev/null && ! unshare -Ur true 2>/dev/null; then
  message="Railslot’s sandbox needs user namespaces, which this system restricts. Unless that is lifted, no window opens.

On Ubuntu 24.04 and later, allow them for this file alone. Save these lines as /etc/apparmor.d/railslot:

abi <abi/4.0>,
include <tunables/global>
profile railslot \"${APPIMAGE:-$APPDIR/AppRun}\" flags=(unconfined) {
  userns,
}

Then run: sudo apparmor_parser -r /etc/apparmor.d/railslot

Elsewhere, ask an administrator about kernel.unprivileged_userns_clone and user.max_user_namespaces."
  echo "$message" >&2
  # Started from a menu, there is no terminal to read it in.
  [[ -t 2 ]] || zenity --error --no-markup --title Railslot --text "$message" 2>/dev/null
fi

export LD_LIBRARY_PATH="$APPDIR/usr/lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
export XDG_DATA_DIRS="$APPDIR/usr/share:${XDG_DATA_DIRS:-/usr/local/share:/usr/share}"
exec "$APPDIR/railslot" "$@"
