# Sourced by the checks that run the service. Gives them $scratch, and removes it and their processes when they end.
scratch=$(mktemp -d)
service_pid=
redis_pid=

clean_up() {
  local status=$?
  if ((status != 0)) && [[ -f $scratch/service.log ]]; then tail -n 30 "$scratch/service.log"; fi
  for pid in $service_pid $redis_pid; do kill "$pid" 2>/dev/null && wait "$pid" || true; done
  rm -rf "$scratch"
}
trap clean_up EXIT

# wait_until WHAT PID COMMAND...: retries for two minutes, or until that process has ended.
wait_until() {
  local what=$1 pid=$2 deadline=$((SECONDS + 120))
  shift 2
  until "$@" >/dev/null 2>&1; do
    if ((SECONDS > deadline)) || ! kill -0 "$pid" 2>/dev/null; then
      echo "$what did not start." >&2
      return 1
    fi
    sleep 0.2
  done
}

free_port() {
  node -e "const s = net.createServer().listen(0, '127.0.0.1', () => { console.log(String(s.address().port)); s.close(); })"
}

# start_service COMMAND...: sets $url.
start_service() {
  local port
  port=$(free_port)
  url=http://127.0.0.1:$port
  LOG_LEVEL=warn HOST=127.0.0.1 PORT=$port DATA_DIR=$scratch/data "$@" >"$scratch/service.log" 2>&1 &
  service_pid=$!
  wait_until 'The service' "$service_pid" curl -fsS "$url/readyz"
}

# SIGTERM has to reach the service, through npm too, and end it cleanly.
stop_service() {
  kill "$service_pid"
  wait "$service_pid"
  service_pid=
  if curl -fsS "$url/healthz" >/dev/null 2>&1; then
    echo 'The service outlived its SIGTERM.' >&2
    return 1
  fi
}

# Sets $redis_url.
start_redis() {
  local port
  port=$(free_port)
  redis_url=redis://127.0.0.1:$port
  redis-server --bind 127.0.0.1 --port "$port" --dir "$scratch" --appendonly yes --save '' >"$scratch/redis.log" &
  redis_pid=$!
  wait_until 'Redis' "$redis_pid" redis-cli -p "$port" ping
}
