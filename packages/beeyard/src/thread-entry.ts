// Not a static import, because a thread cannot be ended until this file has loaded: see `Thread`.
const loading = import('@beeyard/node');

export default async function answer(request: import('@beeyard/node').Request): Promise<unknown> {
  return (await loading).answerRequest(request);
}
