import { STORE_FORMAT } from "./store.js";

// A session is one hash, and each script touches one key, so they run on Redis Cluster as they are.
// An empty argument stands for null. Leases use Redis's clock, so the nodes' clocks need not agree.

export const NEWER_FORMAT = "NEWERFORMAT";

const PRELUDE = `
  local key = KEYS[1]
  local function now()
    local time = redis.call('TIME')
    return time[1] * 1000 + math.floor(time[2] / 1000)
  end
  local function keep(ms)
    if redis.call('PTTL', key) < tonumber(ms) then redis.call('PEXPIRE', key, ms) end
  end
`;

/** Reads `format`, `user` and `website`, and gives a session without an owner to the user in ARGV[1]. */
const CLAIM = `
  local format, user, website = unpack(redis.call('HMGET', key, 'format', 'user', 'website'))
  if format and tonumber(format) > ${STORE_FORMAT} then return redis.error_reply('${NEWER_FORMAT} ' .. format) end
  if not user and ARGV[1] ~= '' then
    user = ARGV[1]
    redis.call('HSET', key, 'format', ${STORE_FORMAT}, 'user', user)
    keep(ARGV[2])
  end
`;

export const scripts = {
  /** ARGV: user, ttl */
  admit: `${PRELUDE} ${CLAIM} return { user or '', website or '' }`,

  /** ARGV: user, ttl, request, attempt, lease ms */
  acquire: `${PRELUDE} ${CLAIM}
    if (user or '') ~= ARGV[1] then return { 'forbidden' } end
    local row = redis.call('HMGET', key, 'request0', 'request1', 'lease', 'lease_request', 'lease_until')
    for slot = 0, 1 do
      if row[slot + 1] == ARGV[3] then
        return { 'finished', unpack(redis.call('HMGET', key, 'attempt' .. slot, 'frames' .. slot)) }
      end
    end
    local time = now()
    if row[3] and tonumber(row[5]) > time then return { 'held', row[3], row[4] } end
    redis.call('HSET', key, 'format', ${STORE_FORMAT}, 'lease', ARGV[4], 'lease_request', ARGV[3],
      'lease_until', string.format('%d', time + ARGV[5]))
    if not format then keep(ARGV[2]) end
    keep(ARGV[5])
    local sequence, state = unpack(redis.call('HMGET', key, 'sequence', 'state'))
    return { 'acquired', website or '', sequence or '-1', state or '{}' }`,

  /** ARGV: attempt, lease ms */
  renew: `${PRELUDE}
    if redis.call('HGET', key, 'lease') ~= ARGV[1] then return 0 end
    redis.call('HSET', key, 'lease_until', string.format('%d', now() + ARGV[2]))
    keep(ARGV[2])
    return 1`,

  /** ARGV: attempt, ttl, website, sequence, state, request, frames */
  commit: `local key = KEYS[1]
    local row = redis.call('HMGET', key, 'lease', 'committed', 'attempt0', 'attempt1', 'sequence', 'slot')
    if row[1] ~= ARGV[1] then
      return (row[2] == ARGV[1] or row[3] == ARGV[1] or row[4] == ARGV[1]) and 1 or 0
    end
    -- Redis refuses a script for lack of memory only at its first write, so that one must be a growing write.
    redis.call('HSET', key, 'committed', ARGV[1])
    redis.call('HDEL', key, 'lease', 'lease_request', 'lease_until')
    if ARGV[3] ~= '' then redis.call('HSETNX', key, 'website', ARGV[3]) end
    if tonumber(ARGV[4]) > tonumber(row[5] or -1) then redis.call('HSET', key, 'sequence', ARGV[4]) end
    if ARGV[5] ~= '' then redis.call('HSET', key, 'state', ARGV[5]) end
    if ARGV[6] ~= '' then
      local slot = row[6] == '0' and '1' or '0'
      redis.call('HSET', key, 'slot', slot, 'request' .. slot, ARGV[6], 'attempt' .. slot, ARGV[1], 'frames' .. slot, ARGV[7])
    end
    redis.call('PEXPIRE', key, ARGV[2])
    return 1`,

  /** ARGV: attempt */
  release: `if redis.call('HGET', KEYS[1], 'lease') == ARGV[1] then
      redis.call('HDEL', KEYS[1], 'lease', 'lease_request', 'lease_until')
    end
    return 1`,

  /** ARGV: ttl. It writes, so that a replica or a full Redis does not pass for ready. */
  mark: `local format = redis.call('GET', KEYS[1])
    if format and tonumber(format) > ${STORE_FORMAT} then return redis.error_reply('${NEWER_FORMAT} ' .. format) end
    return redis.call('SET', KEYS[1], ${STORE_FORMAT}, 'PX', ARGV[1])`,
};
