//! What the system grants this process: memory, address space and cores.

use std::fs;
use std::num::NonZeroUsize;
use std::path::Path;

/// Sizes are in bytes, and `usize::MAX` where there is no limit or the system does not tell.
#[derive(Clone, Copy, Debug)]
pub struct Machine {
    /// The RAM, or what a container or a batch system allows of it.
    pub memory: usize,
    /// What `ulimit -v` and `ulimit -d` allow. Stacks and reserves count here even while they are untouched.
    pub address_space: usize,
    pub cores: usize,
}

impl Machine {
    pub fn probe() -> Self {
        let groups = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
        Self {
            memory: system::ram().min(cgroup_limit(&groups, Path::new("/sys/fs/cgroup"))),
            address_space: system::address_space(),
            cores: std::thread::available_parallelism().map_or(1, NonZeroUsize::get),
        }
    }
}

pub use system::spare_address_space;

/// The least memory limit on the control groups that `/proc/self/cgroup` lists, or on any above them.
fn cgroup_limit(groups: &str, mount: &Path) -> usize {
    let mut least = usize::MAX;
    for line in groups.lines() {
        let (root, files, group): (_, &[&str], _) = match line.splitn(3, ':').collect::<Vec<_>>()[..] {
            [_, "", group] => (mount.to_owned(), &["memory.max", "memory.high"], group),
            [_, controllers, group] if controllers.split(',').any(|name| name == "memory") => {
                (mount.join("memory"), &["memory.limit_in_bytes"], group)
            }
            _ => continue,
        };
        for folder in Path::new(group.trim_start_matches('/')).ancestors() {
            for file in files {
                let text = fs::read_to_string(root.join(folder).join(file)).unwrap_or_default();
                least = least.min(text.trim().parse().unwrap_or(usize::MAX));
            }
        }
    }
    least
}

#[cfg(unix)]
mod system {
    use rustix::process::{Resource, getrlimit};

    /// mimalloc's `mi_option_arena_reserve`, in KiB. Its Rust binding has no name for it.
    const ARENA_RESERVE: libmimalloc_sys::mi_option_t = 23;

    pub fn ram() -> usize {
        // SAFETY: `sysconf` only reads a setting.
        let [pages, size] = [libc::_SC_PHYS_PAGES, libc::_SC_PAGESIZE].map(|name| unsafe { libc::sysconf(name) });
        usize::try_from(pages).unwrap_or(usize::MAX).saturating_mul(usize::try_from(size).unwrap_or(usize::MAX))
    }

    pub fn address_space() -> usize {
        let limits = [Resource::As, Resource::Data].map(|resource| getrlimit(resource).current);
        limits.into_iter().flatten().min().and_then(|least| least.try_into().ok()).unwrap_or(usize::MAX)
    }

    /// Keeps the allocators from reserving address space that is short. It must come before the first block, and
    /// allocates nothing.
    pub fn spare_address_space() {
        let step = (address_space() / 16).min(1 << 30);
        // SAFETY: no other thread runs yet, and both calls only store a number.
        unsafe {
            libmimalloc_sys::mi_option_set(ARENA_RESERVE, (step >> 10) as libc::c_long);
            // glibc would reserve 64 MiB for each thread, although only its own bookkeeping uses them.
            #[cfg(all(target_os = "linux", target_env = "gnu"))]
            libc::mallopt(libc::M_ARENA_MAX, 1);
        }
    }
}

#[cfg(not(unix))]
mod system {
    pub fn ram() -> usize {
        usize::MAX
    }

    pub fn address_space() -> usize {
        usize::MAX
    }

    pub fn spare_address_space() {}
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_control_group_counts_in_both_versions() {
        let mount = tempfile::tempdir().unwrap();
        for (file, text) in [
            ("slurm/memory.max", "9000\n"),
            ("slurm/job/memory.max", "5000\n"),
            ("slurm/job/step/memory.max", "max\n"),
            ("slurm/throttled/memory.high", "3000\n"),
            ("memory/memory.limit_in_bytes", "7000\n"),
        ] {
            let file = mount.path().join(file);
            fs::create_dir_all(file.parent().unwrap()).unwrap();
            fs::write(file, text).unwrap();
        }
        assert_eq!(cgroup_limit("0::/slurm/job/step\n", mount.path()), 5000);
        assert_eq!(cgroup_limit("0::/slurm/throttled\n", mount.path()), 3000);
        assert_eq!(cgroup_limit("0::/elsewhere\n", mount.path()), usize::MAX);
        // A container sees its own group at the root of the mount, under a path that does not exist there.
        assert_eq!(cgroup_limit("5:cpu:/slurm\n4:memory,io:/docker/abc\n", mount.path()), 7000);
    }
}
