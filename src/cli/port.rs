//! Which port `wiz serve` listens on.

use std::io::{self, ErrorKind};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr};
use std::ops::RangeInclusive;

use tokio::net::{TcpListener, TcpSocket};

use super::Failure;

const USUAL_PORTS: RangeInclusive<u16> = 3000..=3100;
const ANY_PORT: u16 = 0;

/// Room for every tablet of a meeting to connect at once.
const BACKLOG: u32 = 1024;

/// macOS and Windows let one server take a port on one address while another has it on all, and the first then
/// gets the other's visitors.
const ALLOWS_OVERLAP: bool = !cfg!(target_os = "linux");

pub fn listen(host: IpAddr, port: Option<u16>) -> Result<TcpListener, Failure> {
    let listen_on = |port| {
        if ALLOWS_OVERLAP && port != ANY_PORT && overlaps(host, port, |address| bind(address).map(drop)) {
            return Err(ErrorKind::AddrInUse.into());
        }
        bind((host, port).into())?.listen(BACKLOG)
    };
    choose(port, listen_on).map_err(|(port, error)| {
        Failure::Work(match error.kind() {
            ErrorKind::AddrInUse => {
                format!("Port {port} is in use. Give another --port, or none to take the next free one.")
            }
            ErrorKind::PermissionDenied => {
                format!("The system reserves port {port}. Give another --port, or none to take a free one.")
            }
            _ => format!("Cannot listen on {host}:{port}: {error}. Try another --port or --host."),
        })
    })
}

/// Windows refuses the ports that it keeps for Hyper-V and WSL, a hundred or more in a row.
fn choose<T>(asked: Option<u16>, listen_on: impl Fn(u16) -> io::Result<T>) -> Result<T, (u16, io::Error)> {
    if asked.is_none() {
        for port in USUAL_PORTS {
            match listen_on(port) {
                Err(error) if matches!(error.kind(), ErrorKind::AddrInUse | ErrorKind::PermissionDenied) => {}
                outcome => return outcome.map_err(|error| (port, error)),
            }
        }
    }
    let port = asked.unwrap_or(ANY_PORT);
    listen_on(port).map_err(|error| (port, error))
}

/// Whether another server has the port on an address that shares visitors with `host`. Binding without listening
/// asks just that: it reaches no server, and brings up no firewall prompt.
fn overlaps(host: IpAddr, port: u16, try_bind: impl Fn(SocketAddr) -> io::Result<()>) -> bool {
    let mut rivals: Vec<IpAddr> = vec![Ipv4Addr::UNSPECIFIED.into(), Ipv6Addr::UNSPECIFIED.into()];
    if host.is_unspecified() {
        rivals.push(Ipv4Addr::LOCALHOST.into());
    }
    let is_taken = |rival: IpAddr| {
        try_bind((rival, port).into()).is_err_and(|error| error.kind() == ErrorKind::AddrInUse)
    };
    rivals.into_iter().any(is_taken)
}

fn bind(address: SocketAddr) -> io::Result<TcpSocket> {
    let socket = if address.is_ipv4() { TcpSocket::new_v4()? } else { TcpSocket::new_v6()? };
    // On Unix this lets a restart have its port back. On Windows it would take a port from a running server.
    socket.set_reuseaddr(cfg!(unix))?;
    socket.bind(address)?;
    Ok(socket)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn taken_and_reserved_ports_are_passed_by_unless_asked_for() {
        let reserving = |last| {
            move |port: u16| match port {
                3000 => Err(io::Error::from(ErrorKind::AddrInUse)),
                3001.. if port <= last => Err(ErrorKind::PermissionDenied.into()),
                _ => Ok(port),
            }
        };
        assert_eq!(choose(None, reserving(3049)).unwrap(), 3050);
        assert_eq!(choose(None, reserving(3200)).unwrap(), ANY_PORT);
        assert_eq!(choose(Some(3010), reserving(3049)).unwrap_err().0, 3010);
    }

    #[test]
    fn a_server_on_another_address_counts_where_it_shares_visitors() {
        let overlap = |ours: &str, theirs: &str| {
            let theirs: IpAddr = theirs.parse().unwrap();
            overlaps(ours.parse().unwrap(), 3000, |address| {
                if address.ip() == theirs { Err(ErrorKind::AddrInUse.into()) } else { Ok(()) }
            })
        };
        assert!(
            overlap("127.0.0.1", "0.0.0.0") && overlap("127.0.0.1", "::") && overlap("0.0.0.0", "127.0.0.1")
        );
        assert!(!overlap("192.168.1.20", "127.0.0.1"));
        assert!(!overlaps(Ipv4Addr::LOCALHOST.into(), 3000, |_| Err(ErrorKind::AddrNotAvailable.into())));
    }
}
