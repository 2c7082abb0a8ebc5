#include "command/result_file.h"

#define ZLIB_CONST
#include <zlib.h>

#include <new>

namespace nerode::cli {

std::string_view without_gzip_extension(std::string_view path) {
  constexpr std::string_view kExtension = ".gz";
  if (path.ends_with(kExtension)) path.remove_suffix(kExtension.size());
  return path;
}

void ResultFile::EndStream::operator()(z_stream* stream) const {
  deflateEnd(stream);
  delete stream;
}

ResultFile::ResultFile(const std::string& path) : file_(path) {
  if (without_gzip_extension(path) == path) return;
  constexpr int kWindowWithGzipHeader = MAX_WBITS + 16;
  gzip_.reset(new z_stream());
  if (deflateInit2(gzip_.get(), Z_BEST_SPEED, Z_DEFLATED, kWindowWithGzipHeader, MAX_MEM_LEVEL,
                   Z_DEFAULT_STRATEGY) != Z_OK) {
    throw std::bad_alloc();
  }
}

void ResultFile::write(std::string_view text) {
  if (!gzip_) return file_.write(text);
  // zlib counts in 32 bits.
  constexpr std::size_t kLargestPiece = 1 << 30;
  for (std::size_t done = 0; done < text.size(); done += kLargestPiece) {
    compress(text.substr(done, kLargestPiece), Z_NO_FLUSH);
  }
}

void ResultFile::commit() {
  if (gzip_) compress("", Z_FINISH);
  file_.commit();
}

void ResultFile::compress(std::string_view text, int flush) {
  gzip_->next_in = reinterpret_cast<const Bytef*>(text.data());
  gzip_->avail_in = static_cast<uInt>(text.size());
  char block[1 << 16];
  do {
    gzip_->next_out = reinterpret_cast<Bytef*>(block);
    gzip_->avail_out = sizeof block;
    deflate(gzip_.get(), flush);
    file_.write({block, sizeof block - gzip_->avail_out});
  } while (gzip_->avail_out == 0);
}

}  // namespace nerode::cli
