// Holds short. To extract: g++ THIS.cpp && ./a.out
#include<cerrno>
#include<csignal>
#include<cstdio>
#include<cstdlib>
#include<cstring>
#include<fstream>
#ifdef __unix__
#include<sys/stat.h>
#include<utime.h>
#else
#include<filesystem>
#endif
#ifdef _WIN32
#include<io.h>
#endif
using namespace std;using k=unsigned char;using Ae=unsigned short;using N=unsigned;using e=unsigned long long;using Au=long long;using l=const char*;e Av(e a,e b){return a<b?a:b;}struct Aw{const k*b;e c;k*d;e f;void*a;};int Af(int a){return a-33-int(a>34)-int(a>63)-int(a>92);}e Ax(l a){return Af(a[0])+Af(a[1])*91;}l Ag[]={"l3:A(0V8#!.>F96i%D5#d!!!66bf%U0!8,u/YW(q%9$!&!(Q~AbgdV$mLRD9W'*89U~6F%|:C-c.j0U@.wEGpe0m:w=#1c7UKRr!A(qZ2{CL/Z.aZzIKQd!vrMUBlN_WIL/69C@fv;uMwOKy4.$J,m'MbZ:qp|J`~qMt.TNO!W>YN|TGZ4yz;1qv<KQd]{A2vLT(d7Rd@6slFl<t.a>27rA@P5lJp3E1pvk3E1|e(6,V${<K)2cYvdX0:qQt%f2kPaow<tG:Y|Pur7;C>f>%9C4wUuZ44{UKeZBC<e5|wo)[gOY|x}.{%[Iw1!!!!!!!!!!!!!!!!!!!!!!!!!!!!!1mNO!!"};
#define g return
#define m const
#define w .c_str()
#define o bool
#define s void
#define J else if
#define D struct
#define B for(e
#define h if(
#define K a,l b)
#define L signal
#define X ](m k*C,e W)
#define E j.f()
#define R SIG_IGN)
#define M while(
#define u int
e Ah(e a){g Ax(Ag[a/8000]+a%8000*2);}s Y(e a,k*b,e c){B d=a*8;c>0;--c,d+=8){e f=Ah(d/13)|Ah((d+7)/13)<<13;*b++=k(f>>d%13);}}D Z{m k*a;e d,b;e f()m{e n=b/8,i=0;B j=n;j<n+8;++j)i=i<<8|(j<d?a[j]:0);g i<<b%8;}e c(e n){e i=f();b+=n;g i>>1>>(63-n);}};D Ay{Ae b[1<<12];o c(Z&d,e f){k n[512]={};B i=0;i<f;){e j=d.c(4);h j>12)i+=1<<(j-12)*2;else n[i++]=k(j);}e v=0;B r=1;r<=12;++r)B i=0;i<f;++i)h n[i]==r)B y=1<<(12-r);y>0;--y)b[v++%(1<<12)]=Ae(i*64+r);g v==1<<12;}e a(Z&d)m{e f=b[d.f()>>(64-12)];d.b+=f%64;g f/64;}};e Az(e){g 0;}o Ba(m Aw&a){Z b{a.b,a.c,0};Ay c;h!c.c(b,256))g 0;e d=0;h a.f>=16384)b.b+=96;M d<a.f)a.d[d++]=k(c.a(b));g 1;}l Ai(o V){g V?0:strerror(errno);}l Aj(u a,m s*b,e c){auto*t=!a?stdout:stderr;
#ifdef _WIN32
_setmode(1,32768);
#endif
g Ai(fwrite(b,1,c,t)==c&&!fflush(t));}k*Bb(e a){g(k*)(calloc(a,1));}s Ak(k*a,e){free(a);}s Al(u a){_Exit(a);}volatile sig_atomic_t Am;s _(u a){Am=a;}o Bc(l a){g!(*a&224)||*a==127||((*a&255)==194&&(a[1]&224)==128);}o F(l K{M*a&&*a==*b)++a,++b;g*a==*b;}D Bd{u a;l d;o b,c;};Bd p;s Aa(l a);s Be(char**a){l b[]={"--list","--check","--info","--stdout","--help"};M*a){l c=*a++;h F(c,"-C")||F(c,"--target")){p.d=*a++;h!p.d||!*p.d)Aa(c);}J(F(c,"-q")||F(c,"--quiet"))p.c=1;J(F(c,"--force"))p.b=1;J(F(c,"--noexec")){}else{u d=0;M d<5&&!F(c,b[d]))++d;h d==5||p.a)Aa(c);p.a=u(d+1);}}}N Bf(N a,k b){a^=b;for(u c=0;c<8;++c)a=a>>1^(a&1)*0xEDB88320;g a;}N Bg(N a,m k*b,e c){N d=~a;e f=0;M f<c)d=Bf(d,b[f++]);g~d;}s O(l K;l P=0;s S(l K{h b)O(a,b);}s G(o a){h!a)O(P,"the archive is damaged");}k*Ab(e a){k*b=Bb(a);h!b)O(P,"out of memory");g b;}D Ac{e b,d;m k*a;k c(){G(b<d);h a)g a[b++];k i=0;Y(b++,&i,1);g i;}e f(){e i=0;for(u j=0;;j+=7){e v=c();G(j<64);i|=(v&127)<<j;h v<128)g i;}}l n(){m k*i=a+b;M c()){}g l(i);}};e Bh(e a){g a/2^(0-a%2);}D T{Ac j;e i;e n,f;e c,d;o b(){i+=f;h j.b==j.d)g 0;n=E;E;f=E;c=E;d=E;G(f-1<(1<<26)&&c<=j.d-j.b);j.b+=c;g 1;}s a(k*v)m{e r=j.b-c;h!n)G(c==f),Y(r,v,f);else{e y=Az(f);k*C=Ab(y+c);Y(r,C+y,c);G(Ba({C+y,c,v,f,C}));Ak(C,y+c);}G(Bg(N(i+c),v,f)==d);}};T Bi(){T a{};a.j.b=4;a.j.d=e(Av(282,sizeof Ag/sizeof(l)*(8000*13/8)));a.E;a.E;g a;}D U{l b;e a;e c,d;};U Bj(Ac&a){a.b+=2;g{a.n(),a.f(),Bh(a.f()),a.f()};}using q=string;
#ifdef __unix__
q An(m q&K{g a+b;}o Ao(m q&a,e&b){D stat c;h lstat(a w,&c))g 0;h S_ISREG(c.st_mode))b=c.st_size;g 1;}u Ap;o Aq(m q&a){B b=1;b<a.length();++b)h a[b]==47&&mkdir(a.substr(0,b)w,511)&&errno!=EEXIST)g 0;Ap=u(umask(63));g 1;}o Ar(l z,m q&a,m U&t){utimbuf b;b.actime=b.modtime=Au(t.c);utime(z,t.a<512?&b:0);chmod(z,t.a&511&~Ap);g!rename(z,a w);}
#else
namespace x=filesystem;error_code Q;o V(){errno=Q.default_error_condition().value();g!Q;}x::path An(m q&K{S(b,x::u8path(b).has_parent_path()?"not a name here":0);g a/x::u8path(b);}o Ao(m x::path&a,e&b){b=x::file_size(a,Q);g x::exists(x::symlink_status(a,Q));}o Aq(m q&a){x::create_directories(a+".",Q);g V();}o Ar(l z,m x::path&a,m U&){x::rename(z,a,Q);g V();}
#endif
T H;U t;q z;FILE*A;s I(u a,m q&b,l c,m q&d){q f=b;for(;*c!=0;++c)f+=Bc(c)?63:*c;f+=d+"\n";l n=Aj(a,f w,f.length());h!a)S("output",n);}s O(l K{h A)fclose(A);remove(z w);I(1,"",a,q(": ")+b);Al(1);}s Aa(l a){I(1,"",a,": wrong usage; see --help");Al(2);}template<class a>s Ad(a b){for(T c=H;c.b();){k*d=Ab(c.f);c.a(d);h o(Am!=0))O(P,"interrupted");b(d,c.f);Ak(d,c.f);}}u main(u,char**a){P=*a;{L(SIGINT,_);L(SIGTERM,_);
#ifdef __unix__
h L(SIGHUP,_)==R{L(SIGHUP,R;}L(SIGPIPE,R;L(SIGXFSZ,R;
#endif
}Be(a+1);{H=Bi();G(H.b());k*b=Ab(H.f);H.a(b);Ac c{2,H.f,b};t=Bj(c);}{q d=to_string(t.d);h!p.a){q f=p.d?p.d+q("/"):"",n=f+t.b;auto i=An(f,t.b);auto j=[&](o v){S(n w,Ai(v));};e d=~e{0};o r=0;h Ao(i,d)){r=d==t.d;h r){ifstream y(i,ios::binary);Ad([&X{for(;W>0;--W)r&=y.get()==*C++;});}h!r&&!p.b)O(n w,"exists and differs; --force replaces it");}h!r){j(Aq(f));B As=H.d;!A;++As){q At=f+".sfx-"+to_string(As);A=fopen(At w,"wbx");j(A||errno==EEXIST);z=A?At:"";}Ad([&X{j(fwrite(C,W,1,A)>0);});auto*Bk=A;A=0;j(!fclose(Bk)&&Ar(z w,i,t));}h!p.c)I(0,r?"":"Wrote ",n w,r?" is already there":"");}J(p.a==1)I(0,d+"\t",t.b,"");J(p.a==3)I(0,"Entries: 1\nBytes: ","",d);J(p.a==5)I(0,"Usage: ",P," [-C|--target DIR] [--force] [-q] [--list|--check|--info|--stdout]");else{Ad([X{h p.a==4)S("output",Aj(0,C,W));});h p.a==2&&!p.c)I(0,"",P," is intact");}}}
