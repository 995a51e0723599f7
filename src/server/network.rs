//! Which of this machine's addresses a tablet in the room can reach.

use std::net::IpAddr;

/// Containers, virtual machines and tunnels have addresses too. On Linux and macOS their names start with these.
const VIRTUAL_PREFIXES: [&str; 16] = [
    "docker", "br-", "veth", "virbr", "vmnet", "vmenet", "vboxnet", "vnic", "bridge", "tun", "utun", "tap",
    "wg", "zt", "ppp", "ipsec",
];

/// Windows has names for people to read, which hold these.
const VIRTUAL_WORDS: [&str; 9] =
    ["virtual", "vmware", "hyper-v", "wsl", "vpn", "tailscale", "zerotier", "wireguard", "bluetooth"];

/// Windows may also call such an adapter "Ethernet 2". Its hardware address then tells: VirtualBox, VMware,
/// Hyper-V, Parallels, Cisco's VPN, and the TAP driver of OpenVPN.
const VIRTUAL_MAKERS: [&[u8]; 6] = [
    &[0x0A, 0x00, 0x27],
    &[0x00, 0x50, 0x56, 0xC0],
    &[0x00, 0x15, 0x5D],
    &[0x00, 0x1C, 0x42, 0x00, 0x00],
    &[0x00, 0x05, 0x9A, 0x3C],
    &[0x00, 0xFF],
];

struct Adapter {
    name: String,
    address: IpAddr,
    hardware_address: Option<[u8; 6]>,
    is_tunnel: bool,
}

/// This machine's addresses that another device might reach, the likeliest first.
pub fn network_addresses() -> Vec<IpAddr> {
    let interfaces = if_addrs::get_if_addrs().unwrap_or_default();
    rank(interfaces.into_iter().filter(|interface| interface.is_oper_up()).map(|interface| Adapter {
        address: interface.ip(),
        hardware_address: interface.mac_addr.map(|address| address.octets()),
        is_tunnel: interface.is_p2p,
        name: interface.name,
    }))
}

fn rank(adapters: impl Iterator<Item = Adapter>) -> Vec<IpAddr> {
    let mut usable = Vec::new();
    for adapter in adapters {
        if let IpAddr::V4(address) = adapter.address
            && !address.is_loopback()
            && !address.is_link_local()
        {
            // A laptop has the first address only of a network that it made itself.
            let is_gateway = address.octets()[3] == 1;
            usable.push(((adapter.is_virtual(), is_gateway, !address.is_private()), adapter.address));
        }
    }
    usable.sort_by_key(|(order, _)| *order);
    usable.into_iter().map(|(_, address)| address).collect()
}

impl Adapter {
    fn is_virtual(&self) -> bool {
        let name = self.name.to_ascii_lowercase();
        let is_by_virtual_maker =
            |address: [u8; 6]| VIRTUAL_MAKERS.iter().any(|maker| address.starts_with(maker));
        self.is_tunnel
            || VIRTUAL_PREFIXES.iter().any(|prefix| name.starts_with(prefix))
            || VIRTUAL_WORDS.iter().any(|word| name.contains(word))
            || self.hardware_address.is_some_and(is_by_virtual_maker)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn adapter(name: &str, address: &str) -> Adapter {
        Adapter {
            name: name.to_owned(),
            address: address.parse().unwrap(),
            hardware_address: None,
            is_tunnel: false,
        }
    }

    fn ranked(adapters: impl IntoIterator<Item = Adapter>) -> Vec<String> {
        rank(adapters.into_iter()).iter().map(IpAddr::to_string).collect()
    }

    #[test]
    fn the_office_network_comes_first() {
        let adapters = [
            adapter("lo", "127.0.0.1"),
            adapter("docker0", "172.17.0.1"),
            adapter("en1", "169.254.3.3"),
            adapter("en2", "203.0.113.9"),
            adapter("en0", "fe80::1"),
            adapter("en0", "192.168.1.20"),
        ];
        assert_eq!(ranked(adapters), ["192.168.1.20", "203.0.113.9", "172.17.0.1"]);
    }

    #[test]
    fn no_virtual_adapter_of_windows_beats_the_wifi() {
        let rivals = [
            adapter("vEthernet (WSL)", "172.20.16.5"),
            adapter("VMware Network Adapter VMnet8", "192.168.88.5"),
            adapter("Ethernet 3", "192.168.56.1"),
            Adapter {
                hardware_address: Some([0x0A, 0, 0x27, 0, 0, 7]),
                ..adapter("Ethernet 2", "192.168.56.5")
            },
            Adapter { is_tunnel: true, ..adapter("Office", "10.8.0.6") },
        ];
        for rival in rivals {
            assert_eq!(ranked([rival, adapter("Wi-Fi", "192.168.1.20")])[0], "192.168.1.20");
        }
    }
}
