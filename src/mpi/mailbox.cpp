#include "mpi/mailbox.hh"

#include <gecode/support.hh>

#include <algorithm>
#include <new>
#include <string>
#include <thread>
#include <utility>

namespace postpone::detail {

Mailbox::Mailbox(MPI_Comm ranks) {
  MPI_Comm_dup(ranks, &comm_);
  MPI_Comm_size(comm_, &ranks_);
}

Mailbox::~Mailbox() {
  int finalised = 0;
  MPI_Finalized(&finalised);
  if (finalised != 0) {
    return;
  }
  for (Outgoing& message : outgoing_) {
    MPI_Wait(&message.request, MPI_STATUS_IGNORE);
  }
  MPI_Comm_free(&comm_);
}

void Mailbox::send(int to, Tag tag, Words words) {
  in_flight();
  Outgoing& message = outgoing_.emplace_back(Outgoing{std::move(words)});
  // The synchronous mode lets in_flight() see a receiver that has fallen behind.
  MPI_Issend(message.words.data(), static_cast<int>(message.words.size()), MPI_UINT32_T, to,
             static_cast<int>(tag), comm_, &message.request);
}

std::size_t Mailbox::in_flight() {
  outgoing_.remove_if([](Outgoing& message) {
    int received = 0;
    MPI_Test(&message.request, &received, MPI_STATUS_IGNORE);
    return received != 0;
  });
  return outgoing_.size();
}

bool Mailbox::has_mail(std::optional<Tag> tag) const {
  // Open MPI takes in new messages only after it has looked, so one probe would be a node late.
  int waiting = 0;
  for (int probes = 0; probes < 2 && waiting == 0; ++probes) {
    MPI_Iprobe(MPI_ANY_SOURCE, tag ? static_cast<int>(*tag) : MPI_ANY_TAG, comm_, &waiting,
               MPI_STATUS_IGNORE);
  }
  return waiting != 0;
}

std::optional<Message> Mailbox::receive() {
  int waiting = 0;
  MPI_Status status;
  MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, comm_, &waiting, &status);
  if (waiting == 0) {
    return std::nullopt;
  }
  int size = 0;
  MPI_Get_count(&status, MPI_UINT32_T, &size);
  Message message{status.MPI_SOURCE, static_cast<Tag>(status.MPI_TAG), Words(size)};
  MPI_Recv(message.words.data(), size, MPI_UINT32_T, status.MPI_SOURCE, status.MPI_TAG, comm_,
           MPI_STATUS_IGNORE);
  sleep_ = {};
  return message;
}

void Mailbox::back_off() {
  constexpr std::chrono::microseconds step{10};
  constexpr std::chrono::microseconds longest{500};
  sleep_ = std::min(sleep_ + step, longest);
  std::this_thread::sleep_for(sleep_);
}

Message failure_message() {
  std::string text;
  try {
    throw;
  } catch (const std::bad_alloc&) {
    return {0, Tag::out_of_memory, {}};
  } catch (const Gecode::MemoryExhausted&) {
    return {0, Tag::out_of_memory, {}};
  } catch (const std::exception& error) {
    text = error.what();
  } catch (...) {
    text = "an exception of unknown type";
  }
  return {0, Tag::error, Words(text.begin(), text.end())};
}

void throw_if_failure(const Message& message) {
  if (message.tag == Tag::out_of_memory) {
    throw std::bad_alloc();
  }
  if (message.tag == Tag::error) {
    throw Exception("rank " + std::to_string(message.from) + ": " +
                    std::string(message.words.begin(), message.words.end()));
  }
}

void dismiss_followers(Mailbox& mailbox, bool complete) {
  for (int rank = 1; rank < mailbox.ranks(); ++rank) {
    mailbox.send(rank, Tag::quit, {complete ? 1U : 0U});
  }
  for (int left = mailbox.ranks() - 1; left > 0;) {
    if (const std::optional<Message> message = mailbox.receive()) {
      left -= message->tag == Tag::bye ? 1 : 0;
    } else {
      mailbox.back_off();
    }
  }
}

}  // namespace postpone::detail
