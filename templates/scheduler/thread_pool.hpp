// A queue of jobs, and the threads that run them. A thread takes the oldest job that is ready.
// Since a job waits only for older ones, the oldest is always ready and nothing can deadlock.
//
// All of this is guarded by the host's mutex, which the callers hold.
#pragma once

#include "scheduler/job.hpp"

namespace sfx {

constexpr int queue_size = 512;

struct ThreadPool {
    Job queue[queue_size];  // a ring
    Size oldest;            // the number of the first job that has not been retired
    Size submitted;
    Size scan_count;
    Size thread_count;
    Size running_count;
    Size running_limits[2];  // for a job that computes, and for one that waits for the disk
    bool is_closing;
    Fault fault;
    Size failed_job;
    Task task;

    Job& job_at(Size number) { return queue[number % queue_size]; }

    Size limit_for(Size number) {
        return running_limits[job_at(number).needs.waits_for_disk ? 1 : 0];
    }

    // Returns `submitted` if no job is ready.
    Size find_ready() {
        ++scan_count;
        bool has_ordered = false;
        Size number = oldest;
        for (; number < submitted; ++number) {
            const Job& job = job_at(number);
            const JobNeeds& needs = job.needs;
            if (job.state == waiting_job && !(needs.is_ordered && has_ordered) &&
                (needs.input == nullptr || needs.input->writer_seen_in_scan != scan_count)) {
                break;
            }
            if (job.state == waiting_job || job.state == running_job) {
                has_ordered |= needs.is_ordered;
                if (needs.output != nullptr) {
                    needs.output->writer_seen_in_scan = scan_count;
                }
            }
        }
        return number;
    }

    // Cancels the jobs that have not started. The oldest job's fault counts, so that the message
    // does not depend on which thread was faster.
    void fail(const Fault& found, Size culprit_job) {
        if (fault.cause == nullptr || culprit_job < failed_job) {
            fault = found;
            failed_job = culprit_job;
        }
        for (Size number = oldest; number < submitted; ++number) {
            Job& job = job_at(number);
            job.state = job.state == waiting_job                            ? finished_job
                        : job.state == running_job && job.needs.may_abandon ? abandoned_job
                                                                            : job.state;
        }
    }

    void run_job(Size number) {
        Job& job = job_at(number);
        job.state = running_job;
        ++running_count;
        unlock_mutex();
        const Cause cause = job.call(job);
        job.counter.add(job.needs.work - job.counter.counted);
        lock_mutex();
        --running_count;
        if (cause != nullptr && job.state == running_job) {
            fail({cause, job.culprit}, number);
        }
        job.state = finished_job;
        notify(job_has_ended);
    }

    // A thread that finds a job wakes another, since one job may have made several ready.
    void serve() {
        lock_mutex();
        while (!is_closing) {
            const Size number = find_ready();
            if (number < submitted && running_count < limit_for(number)) {
                notify(job_may_be_ready);
                run_job(number);
            } else {
                wait_for(job_may_be_ready, 0);
            }
        }
        --thread_count;
        notify(job_may_be_ready);
        notify(job_has_ended);
        unlock_mutex();
    }

    // Queues the job that has been filled in at `submitted`. With no threads, it runs at once.
    void start_job() {
        job_at(submitted++).state = waiting_job;
        if (thread_count < smaller(limit_for(submitted - 1), submitted - oldest) &&
            start_thread(task)) {
            ++thread_count;
        }
        if (thread_count == 0) {
            run_job(submitted - 1);
        }
        notify(job_may_be_ready);
    }
};

}  // namespace sfx
