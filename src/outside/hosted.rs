//! Schedulers that live in the process that started this one: the Python package's objects.
//!
//! The host sets `OUTPLAY_HOST` to `{"socket":FD,"schedulers":[NAME,...]}` and passes `--exec NAME`.
//! It speaks the usual protocol on that socket, one game at a time, and `start` names the
//! scheduler. This is private to the package, which always ships with its own executable.

use std::sync::{LazyLock, Mutex};

use serde::Deserialize;

use super::channel::Channel;
use super::keeper::inherit;

pub(super) const VARIABLE: &str = "OUTPLAY_HOST";

pub(super) struct Host {
    schedulers: Vec<String>,
    pub channel: Mutex<Channel>,
}

#[derive(Deserialize)]
struct Offer {
    socket: i32,
    schedulers: Vec<String>,
}

static HOST: LazyLock<Option<Host>> = LazyLock::new(|| {
    let Offer { socket, schedulers } = serde_json::from_str(&std::env::var(VARIABLE).ok()?).ok()?;
    let socket = inherit(socket)?;
    let channel = Channel::new(socket.try_clone().ok()?.into(), socket.into(), None).ok()?;
    Some(Host { schedulers, channel: Mutex::new(channel) })
});

impl Host {
    /// The host, if there is one and it offers a scheduler of this name.
    pub fn of(name: &str) -> Option<&'static Host> {
        HOST.as_ref().filter(|host| host.schedulers.iter().any(|offered| offered == name))
    }
}
