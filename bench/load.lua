-- Sends the calls in a file in turn, until enough replies came or time is up, and prints
-- "<replies> <seconds>". The first reply that is no success ends the run as a failure.
-- Arguments: the file, the text that a success holds, the most replies, the most seconds.
local ffi = require("ffi")
ffi.cdef("struct timeval { long seconds; long micros; }; int gettimeofday(struct timeval *, void *);")

local time = ffi.new("struct timeval")
local function now()
  ffi.C.gettimeofday(time, nil)
  return tonumber(time.seconds) + tonumber(time.micros) / 1e6
end

local calls, sent, replies = {}, 0, 0
local expected, most_replies, most_seconds, started

function init(args)
  for call in io.open(args[1], "rb"):read("*a"):gmatch("[^\1]+") do calls[#calls + 1] = call end
  expected, most_replies, most_seconds = args[2], tonumber(args[3]), tonumber(args[4])
end

function request()
  started = started or now()
  sent = sent + 1
  return calls[sent % #calls + 1]
end

function response(status, _, body)
  if status >= 300 or not body:find(expected, 1, true) then
    io.stderr:write("A reply was no success: ", status, " ", body:sub(1, 500), "\n")
    os.exit(1)
  end
  replies = replies + 1
  local seconds = now() - started
  if replies >= most_replies or seconds >= most_seconds then
    print(replies .. " " .. seconds)
    os.exit(0)
  end
end
