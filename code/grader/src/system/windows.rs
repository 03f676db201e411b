//! A process and its descendants on Windows: a job object.

use std::io;
use std::os::windows::io::{AsRawHandle, FromRawHandle, OwnedHandle};
use std::os::windows::process::CommandExt;
use std::process::{Child, Command, ExitStatus};
use std::ptr::{null, null_mut};
use std::time::Duration;

use windows_sys::Win32::System::JobObjects::{
    AssignProcessToJobObject, CreateJobObjectW,
    JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION, JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE,
    JOB_OBJECT_LIMIT_PROCESS_MEMORY, JOBOBJECT_BASIC_ACCOUNTING_INFORMATION,
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION, JobObjectBasicAccountingInformation,
    JobObjectExtendedLimitInformation, QueryInformationJobObject,
    SetInformationJobObject, TerminateJobObject,
};
use windows_sys::Win32::System::Threading::CREATE_NEW_PROCESS_GROUP;

pub(super) struct Family {
    job: OwnedHandle,
}

impl Family {
    /// In a group of its own it does not hear Ctrl-C, which would look like a crash.
    pub fn spawn(
        command: &mut Command,
        most_memory: Option<usize>,
    ) -> io::Result<(Child, Self)> {
        let job = limited_job(most_memory)?;
        let mut child = command.creation_flags(CREATE_NEW_PROCESS_GROUP).spawn()?;
        // SAFETY: both handles are open.
        let joined = unsafe {
            AssignProcessToJobObject(job.as_raw_handle(), child.as_raw_handle())
        };
        let cause = io::Error::last_os_error();
        // A process that has already ended cannot join, and need not.
        if joined == 0 && child.try_wait()?.is_none() {
            let _ = child.kill().and_then(|()| child.wait());
            return Err(cause);
        }
        Ok((child, Self { job }))
    }

    pub fn end(&self) {
        // SAFETY: the handle is open.
        unsafe { TerminateJobObject(self.job.as_raw_handle(), 1) };
    }

    pub fn processor_time(&self) -> Option<Duration> {
        let mut account = JOBOBJECT_BASIC_ACCOUNTING_INFORMATION::default();
        // SAFETY: the handle is open, and the structure is of the class and size given.
        let is_told = unsafe {
            QueryInformationJobObject(
                self.job.as_raw_handle(),
                JobObjectBasicAccountingInformation,
                (&raw mut account).cast(),
                size_of_val(&account) as u32,
                null_mut(),
            )
        };
        let ticks = account.TotalUserTime + account.TotalKernelTime;
        (is_told != 0).then(|| Duration::from_nanos(100 * ticks as u64))
    }

    /// The job refuses it the memory instead.
    pub fn is_over_its_memory(&self) -> bool {
        false
    }
}

/// A job whose processes end when the grader does, and crash without a dialog.
fn limited_job(most_memory: Option<usize>) -> io::Result<OwnedHandle> {
    // SAFETY: both arguments are optional.
    let handle = unsafe { CreateJobObjectW(null(), null()) };
    if handle.is_null() {
        return Err(io::Error::last_os_error());
    }
    // SAFETY: the handle is open, and has no other owner.
    let job = unsafe { OwnedHandle::from_raw_handle(handle) };

    let mut limits = JOBOBJECT_EXTENDED_LIMIT_INFORMATION::default();
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
        | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
    if let Some(bytes) = most_memory {
        limits.BasicLimitInformation.LimitFlags |= JOB_OBJECT_LIMIT_PROCESS_MEMORY;
        limits.ProcessMemoryLimit = bytes;
    }
    // SAFETY: the handle is open, and the structure is of the class and size given.
    let is_set = unsafe {
        SetInformationJobObject(
            job.as_raw_handle(),
            JobObjectExtendedLimitInformation,
            (&raw const limits).cast(),
            size_of_val(&limits) as u32,
        )
    };
    if is_set == 0 { Err(io::Error::last_os_error()) } else { Ok(job) }
}

/// Whether a program ended with the code of an exception, such as 0xC0000005.
pub(crate) fn has_crashed(status: ExitStatus) -> bool {
    status.code().is_some_and(|code| code as u32 >> 16 == 0xC000)
}
