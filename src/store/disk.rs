//! Getting bytes safely onto the disk.
//!
//! On NFS or under a quota a write may seem to succeed, and fail only at the sync or the close. So
//! every file that we write ends in `finish` or `close`, and not in a drop, which reports nothing.

use super::files::folder_of;
use crate::error::{Error, Result};
use std::fs::{self, File};
use std::io::{self, ErrorKind, Seek, SeekFrom, Write};
use std::path::Path;

/// Adds whole lines to the end of a file. If they do not all fit, none of them stays.
pub fn append(mut file: &File, lines: &[u8]) -> io::Result<()> {
    let before = file.metadata()?;
    file.write_all(lines).inspect_err(|_| {
        if before.is_file() && file.set_len(before.len()).is_ok() {
            let _ = file.seek(SeekFrom::End(0));
        }
    })
}

/// Syncs and closes a file. A pipe or a device is only closed.
pub fn finish(file: File) -> io::Result<()> {
    if file.metadata()?.is_file() {
        sync(&file)?;
    }
    close(file)
}

pub fn close(file: File) -> io::Result<()> {
    #[cfg(unix)]
    nix::unistd::close(file)?;
    #[cfg(not(unix))]
    drop(file);
    Ok(())
}

/// Succeeds on a file system that has no such thing as a sync.
pub fn sync(file: &File) -> io::Result<()> {
    file.sync_all().or_else(|error| match error.kind() {
        ErrorKind::InvalidInput | ErrorKind::Unsupported => Ok(()),
        _ => Err(error),
    })
}

/// Makes the names in a folder survive a power cut.
pub fn sync_folder(folder: &Path) -> Result {
    match File::open(folder) {
        // Windows opens no folder, and elsewhere we may have the right to write one but not to read it.
        Err(error) if error.kind() == ErrorKind::PermissionDenied => Ok(()),
        opened => opened.and_then(|it| sync(&it)).map_err(Error::io(folder)),
    }
}

/// Makes a folder and its parents, as far as they are missing, so that they survive a power cut.
pub fn make_folder(folder: &Path) -> Result {
    let is_missing = |it: &&Path| !it.as_os_str().is_empty() && !it.exists();
    let missing = Vec::from_iter(folder.ancestors().take_while(is_missing));
    fs::create_dir_all(folder).map_err(Error::io(folder))?;
    missing.iter().try_for_each(|it| sync_folder(folder_of(it)))
}

/// A whole file system, where the operating system can sync one in a single step.
pub struct Volume(File);

impl Volume {
    /// Its syncs report the failures that come after this call.
    pub fn of(folder: &Path) -> Option<Self> {
        let opened = File::open(folder).ok();
        opened.filter(|_| cfg!(target_os = "linux")).map(Self)
    }

    pub fn sync(&self) -> io::Result<()> {
        #[cfg(target_os = "linux")]
        nix::unistd::syncfs(&self.0)?;
        sync(&self.0)
    }
}
