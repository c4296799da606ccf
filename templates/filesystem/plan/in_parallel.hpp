// Visits the steps of a plan on all threads. Folders are few and depend on each other, so the first
// thread visits those itself, before or after the rest.
#pragma once

#include "filesystem/plan/plan.hpp"

namespace sfx {

// A step weighs as much as its bytes and a few system calls. A job gets this much weight.
constexpr int weight_of_calls = 1 << 13;
constexpr int weight_for_each_job = 1 << 20;

template <typename Subject>
Failure visit_files(const Plan& plan, Subject& subject,
                    Cause (*visit)(Subject& subject, Step& step)) {
    Subject* shared = &subject;
    const auto visit_batch = [=](Step* step, const Step* end, const void*& culprit) {
        Cause cause = nullptr;
        for (; step != end && cause == nullptr; ++step) {
            culprit = step;
            cause = step->is_folder() ? nullptr : visit(*shared, *step);
        }
        return cause;
    };
    Scheduler& scheduler = plan.content->scheduler;
    Step* first = plan.begin();
    Size weight = 0;
    for (Step* step = first + 1; has_tree && step + 1 < plan.end(); ++step) {
        weight += weight_of_calls + step->entry->size;
        if (weight >= weight_for_each_job) {
            scheduler.submit({nullptr, nullptr, 0, 0, false, false, true},
                             [=](Job& job) { return visit_batch(first, step + 1, job.culprit); });
            first = step + 1;
            weight = 0;
        }
    }
    // So a small plan starts no thread.
    Fault last{};
    last.cause = visit_batch(first, plan.end(), last.culprit);
    Fault fault = first != plan.begin() ? scheduler.finish() : last;
    fault = fault.cause != nullptr ? fault : last;
    return {fault.cause,
            fault.cause != nullptr ? static_cast<const Step*>(fault.culprit) : nullptr};
}

// Each folder is visited before what it holds.
template <typename Subject>
Failure forwards_in_parallel(const Plan& plan, Subject& subject,
                             Cause (*visit)(Subject& subject, Step& step)) {
    for (Step& step : plan) {
        const Cause cause = step.is_folder() ? visit(subject, step) : nullptr;
        if (cause != nullptr) {
            return {cause, &step};
        }
    }
    return visit_files(plan, subject, visit);
}

}  // namespace sfx
